package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.api.input.Location;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.Residuals;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.likelihood.WeightingScheme.Sampling;
import org.otolith.api.math.Draws;
import org.otolith.api.math.Vectors;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.SeriesId;

/** A scheme must give each sample a size; an iterative one, about the size that made the data. */
public abstract class WeightingSchemeContract extends PluginContract<WeightingScheme> {
  private static final int YEARS = 300;
  private static final int TRUE_SIZE = 50;
  private static final double[] EXPECTED = {0.05, 0.15, 0.2, 0.1, 0.1, 0.2, 0.15, 0.05};

  protected WeightingSchemeContract() {
    super(WeightingScheme.class);
  }

  @Test
  void givesEachSampleASize() {
    List<Sampling> samples =
        fit(YEARS).samples().stream().map(CompositionFit.Year::sampling).toList();
    assertSizes(plugin().initial(settings(), samples));
    assertSizes(plugin().revise(settings(), fit(YEARS)).sizes());
  }

  @Test
  void takesASeriesThatAPeelHasEmptied() {
    assertThat(plugin().initial(settings(), List.of())).isEmpty();
    assertThat(plugin().revise(settings(), fit(0)).sizes()).isEmpty();
  }

  @Test
  void leavesTheFitAsItWas() {
    CompositionFit fit = fit(YEARS);
    double[] first = plugin().revise(settings(), fit).sizes();
    assertThat(proportions(fit)).isEqualTo(proportions(fit(YEARS)));
    assertThat(plugin().revise(settings(), fit).sizes()).isEqualTo(first);
  }

  @Test
  void recoversTheSizeThatMadeTheDataIfItIterates() {
    double[] sizes = plugin().revise(settings(), fit(YEARS)).sizes();
    if (plugin().isIterative()) {
      double typical = Math.exp(Vectors.mean(Arrays.stream(sizes).map(Math::log).toArray()));
      assertThat(typical).isCloseTo(TRUE_SIZE, withinPercentage(30));
    } else {
      assertThat(sizes).containsOnly(400);
    }
  }

  private static double[] proportions(CompositionFit fit) {
    return fit.samples().stream()
        .flatMap(year -> Stream.of(year.observed(), year.expected()))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static void assertSizes(double[] sizes) {
    assertThat(Arrays.stream(sizes))
        .hasSize(YEARS)
        .allMatch(size -> size > 0 && Double.isFinite(size));
  }

  /** Returns samples of two sexes, of 400 fish each that are worth 50. */
  private static CompositionFit fit(int years) {
    RandomGenerator random = new SplittableRandom(1);
    double[] ages = {1, 2, 3, 4};
    List<CompositionFit.Year> samples = new ArrayList<>();
    for (int year = 1; year <= years; year++) {
      double[] observed = Draws.proportions(random, TRUE_SIZE, EXPECTED);
      samples.add(
          new CompositionFit.Year(
              new Sampling(year, 400, 400, 20, new Location("age_comp.csv", year + 1)),
              Samples.bySex(ages, ages),
              observed,
              EXPECTED.clone(),
              Residuals.pearson(observed, EXPECTED, 400),
              400,
              400));
    }
    SeriesId series = new SeriesId("age_comp", "trawl", "fleets.trawl.age_comp");
    return new CompositionFit(
        series, "multinomial", CompositionLikelihood.Measure.COUNTS, "", samples);
  }
}
