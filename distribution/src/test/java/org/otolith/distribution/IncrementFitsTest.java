package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otolith.distribution.Results.number;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fish's fitted growth, against the gamma distribution of Commons Math. */
class IncrementFitsTest {
  private static final double FIRST_EDGE = 170;
  private static final double LAST_EDGE = 410;

  @ParameterizedTest
  @ValueSource(strings = {"measured", "by-class"})
  void eachFishIsPlacedInItsGammaDistribution(String kind, @TempDir Path work) {
    Results results =
        Product.results(
            work.resolve("fit"),
            "fit",
            Product.example("cisco/scsa.yaml"),
            "--set",
            "population.growth.increments=" + kind);
    Map<String, Double> growth = new HashMap<>();
    for (Map<String, String> row : results.csv("parameters.csv")) {
      growth.put(row.get("parameter").replace("population.growth.", ""), number(row, "estimate"));
    }
    List<Map<String, String>> data =
        Results.readCsv(Product.example("cisco/growth_increments.csv"));
    List<Map<String, String>> fits = results.csv("individual_fits.csv");
    assertThat(pairs(fits, "covariate", "observed"))
        .containsExactlyInAnyOrderElementsOf(pairs(data, "length", "increment"));
    for (Map<String, String> fit : fits) {
      double length = number(fit, "covariate");
      double increment = number(fit, "observed");
      double mean = Math.max(0.1, (growth.get("linf") - length) * -Math.expm1(-growth.get("k")));
      double scale = growth.get("variance_intercept") / mean + growth.get("variance_slope");
      GammaDistribution gamma = new GammaDistribution(mean / scale, scale);
      double below =
          kind.equals("measured")
              ? gamma.cumulativeProbability(increment)
              : middleOfClass(gamma, length, increment);
      assertThat(number(fit, "predicted")).isCloseTo(mean, within(1e-9));
      assertThat(new NormalDistribution().cumulativeProbability(number(fit, "residual")))
          .isCloseTo(below, within(1e-8));
      assertThat(gamma.cumulativeProbability(number(fit, "lower"))).isCloseTo(0.025, within(1e-8));
      assertThat(gamma.cumulativeProbability(number(fit, "upper"))).isCloseTo(0.975, within(1e-8));
    }
  }

  private static List<List<Double>> pairs(List<Map<String, String>> rows, String x, String y) {
    return rows.stream().map(row -> List.of(number(row, x), number(row, y))).toList();
  }

  private static double middleOfClass(GammaDistribution gamma, double length, double increment) {
    double edge = Math.min(LAST_EDGE, Math.max(FIRST_EDGE, 10 * (int) ((length + increment) / 10)));
    double lower = edge == FIRST_EDGE ? 0 : gamma.cumulativeProbability(edge - length);
    double upper = edge == LAST_EDGE ? 1 : gamma.cumulativeProbability(edge + 10 - length);
    return (lower + upper) / 2;
  }
}
