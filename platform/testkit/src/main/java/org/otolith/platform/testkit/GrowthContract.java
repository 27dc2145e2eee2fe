package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Growth;
import org.otolith.api.population.Stock;

/**
 * Growth must offer the common options, and give each age a mean length and a spread at any time of
 * year. It is tried on length classes from 10 to 100.
 */
public abstract class GrowthContract extends PartContract<Growth> {
  private static final List<Double> CLASSES =
      IntStream.rangeClosed(1, 10).mapToObj(i -> 10.0 * i).toList();

  protected GrowthContract() {
    super(Growth.class);
  }

  @Override
  List<Real> exercise(ModelContext context, Settings holder) {
    Stock stock = new TestStock();
    Growth.Curve curve = plugin().lengths(context, holder.child("part"), stock, CLASSES);
    List<Real> values = new ArrayList<>();
    for (double timing : new double[] {0, 0.4, 1}) {
      values.addAll(values((year, sex) -> curve.at(year, sex, timing).mean(), stock));
      values.addAll(values((year, sex) -> curve.at(year, sex, timing).sd(), stock));
    }
    return values;
  }

  @Test
  void offersTheOptionsThatTheModelReads() {
    assertThat(plugin().description().options().stream().map(Option::name))
        .as("the options; wrap your own in Growth.options")
        .containsAll(Stream.of(Growth.options()).map(Option::name).toList());
  }

  @Test
  void startsWithLengthsAndSpreadsAboveZero() {
    assertThat(atStart()).allMatch(value -> value > 0);
  }

  @Test
  void startsWithOlderFishLonger() {
    int ages = new TestStock().bins().size();
    assertThat(atStart().subList(0, ages)).as("the mean lengths of the first year").isSorted();
  }
}
