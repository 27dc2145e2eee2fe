package org.otolith.bundles.weighting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Cell;
import org.otolith.api.input.InputException;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.result.CompositionFit;
import org.otolith.platform.testkit.Samples;
import org.otolith.platform.testkit.TestPlugins;

class SchemesTest {
  private static final double[] EXPECTED = {0.1, 0.4, 0.3, 0.2};
  private static final double[][] OBSERVED = {
    {0.2, 0.3, 0.3, 0.2}, {0, 0.4, 0.2, 0.4}, {0.1, 0.6, 0.25, 0.05}
  };

  @Test
  void theMeanIsTakenOverBothSexes() {
    double[] ages = {3, 4};
    double[] meanAges = {3.5, 3.8, 3.65};
    double sumOfSquares = Arrays.stream(meanAges).map(mean -> Math.pow(mean - 3.65, 2)).sum();
    double size = 0.6 * 0.4 / (sumOfSquares / 2);
    assertThat(
            Fits.weigh(
                    new Francis(),
                    "{intensity: equal}",
                    fit("age_comp", Samples.bySex(ages, ages), 5))
                .sizes())
        .containsExactly(new double[] {size, size, size}, within(1e-9));
  }

  @Test
  void lengthsCountAtTheirMidpoints() {
    CompositionFit edges = fit("length_comp", Samples.cells(null, 10, 20, 40, 80), 5);
    CompositionFit midpoints = fit("age_comp", Samples.cells(null, 15, 30, 60, 100), 5);
    assertThat(Fits.weigh(new Francis(), "{}", edges).sizes())
        .containsExactly(Fits.weigh(new Francis(), "{}", midpoints).sizes(), within(1e-9));
  }

  @Test
  void theFirstFitTakesTheGivenSizesUnlessTold() {
    CompositionFit fit = fit("age_comp", Samples.ages(4), 5);
    assertThat(Fits.weigh(new Fixed(), "{}", fit).sizes()).containsExactly(50, 100, 150);
    assertThat(Fits.weigh(new Capped(), "{cap: 250}", fit).sizes()).containsExactly(100, 200, 250);
    Francis francis = new Francis();
    List<WeightingScheme.Sampling> samples =
        fit.samples().stream().map(CompositionFit.Year::sampling).toList();
    assertThat(francis.initial(TestPlugins.of().settings(francis, "{}"), samples))
        .containsExactly(50, 100, 150);
    assertThat(francis.initial(TestPlugins.of().settings(francis, "{start: 7}"), samples))
        .containsOnly(7);
  }

  @Test
  void samplesThatCannotSetASizeAreRefused() {
    CompositionFit noTrips = fit("age_comp", Samples.ages(4), 0);
    assertRefused(
        new Francis(),
        "{intensity: trips}",
        noTrips,
        "comp.csv:1: trips must be above 0",
        "comp.csv:3");
    assertRefused(
        new Capped(),
        "{intensity: trips}",
        fit("age_comp", Samples.ages(4), Double.NaN),
        "comp.csv gives none");
    assertRefused(
        new Francis(), "{}", Fits.of("age_comp", noTrips.samples().subList(0, 1)), "two years");
    assertRefused(new ChiSquare(), "{alpha: 2}", noTrips, "needs form: saturating");
    double[] all = {1};
    CompositionFit oneBin =
        Fits.of("age_comp", List.of(Fits.year(9, 10, 1, Samples.ages(1), all, all)));
    assertRefused(new ChiSquare(), "{}", oneBin, "comp.csv:9", "one bin");
  }

  private static void assertRefused(
      WeightingScheme scheme, String options, CompositionFit fit, String... words) {
    assertThatThrownBy(() -> Fits.weigh(scheme, options, fit))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }

  private static CompositionFit fit(String table, List<Cell> cells, double trips) {
    return Fits.of(
        table,
        IntStream.rangeClosed(1, 3)
            .mapToObj(y -> Fits.year(y, 100 * y, trips, cells, OBSERVED[y - 1], EXPECTED))
            .toList());
  }
}
