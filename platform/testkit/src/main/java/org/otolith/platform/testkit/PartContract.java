package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Table;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Schedule;
import org.otolith.api.population.Stock;
import org.otolith.api.run.Specification;

/**
 * What every part of a model must do: give finite numbers with exact derivatives. The part is built
 * by the real platform, on a stock of two sexes and ages 1 to 8 from 2001 to 2010.
 *
 * @param <T> the type of part
 */
public abstract class PartContract<T extends Plugin> extends PluginContract<T> {
  private final Class<T> type;

  PartContract(Class<T> type) {
    super(type);
    this.type = type;
  }

  /**
   * Returns every number that the part gives a model, given the settings that hold it as "part".
   */
  abstract List<Real> exercise(ModelContext context, Settings holder);

  /** Returns the tables that the part may read. */
  protected List<Table> tables() {
    return List.of();
  }

  /** Returns the option under which a model would hold the part. */
  Option option() {
    return Option.service("part", "The part to test.", type);
  }

  /** Returns the value of that option. */
  String value() {
    return asYaml();
  }

  @Test
  void hasExactDerivatives() {
    RecordingCheck.assertExact(model(values -> {}));
  }

  @Test
  void givesFiniteNumbersAtItsStartAndWithItsProcessesDrawn() {
    Specification model =
        model(values -> assertThat(values).allMatch(value -> Double.isFinite(value.value())));
    assertThat(RecordingCheck.objective(model.evaluate(Map.of()))).isFinite();
    assertThat(RecordingCheck.objective(model.drawProcesses(Map.of(), new SplittableRandom(1))))
        .isFinite();
  }

  /** Returns what {@link #exercise} gives at the starting parameters. */
  final List<Double> atStart() {
    List<Double> start = new ArrayList<>();
    model(values -> values.forEach(value -> start.add(value.value()))).evaluate(Map.of());
    return start;
  }

  /** Returns a schedule's values by year, sex and bin. */
  static List<Real> values(Schedule schedule, Stock stock) {
    List<Real> values = new ArrayList<>();
    for (int year = stock.years().first(); year <= stock.years().last(); year++) {
      for (int sex = 0; sex < stock.sexCount(); sex++) {
        Real[] byBin = schedule.at(year, sex);
        assertThat(byBin).as("a value for each bin").hasSameSizeAs(stock.bins());
        values.addAll(List.of(byBin));
      }
    }
    return values;
  }

  static List<Real> values(Real[][] matrix) {
    return Arrays.stream(matrix).flatMap(Arrays::stream).toList();
  }

  private Specification model(Consumer<List<Real>> observer) {
    Bench bench =
        new Bench(
            List.of(option()),
            (context, holder) -> {
              List<Real> values = exercise(context, holder);
              observer.accept(values);
              for (int i = 0; i < values.size(); i++) {
                // Unequal weights, so that no two errors cancel; a logarithm, so that none
                // dominates.
                context.penalise("part", values.get(i).square().log1p().times(Math.cos(i)));
              }
            });
    return bench.model(plugins(), "part: " + value(), tables().toArray(Table[]::new));
  }
}
