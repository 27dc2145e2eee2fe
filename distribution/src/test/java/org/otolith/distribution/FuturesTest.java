package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.math.Quantiles;
import org.otolith.api.math.Special;

/** What {@code mse} gives for each future, of a stock whose survey's catchability varies. */
class FuturesTest {
  @TempDir static Path work;

  private static Path file;

  @BeforeAll
  static void fit() throws IOException {
    Product.results(
        work.resolve("fitted"),
        "fit",
        Product.example("snapper/model.yaml"),
        "--set",
        "fleets.survey.index={unit: numbers, likelihood: lognormal, sd: 0.05,"
            + " catchability: {varies: {type: deviations, sd: 0.5}}}");
    file =
        Files.writeString(
            work.resolve("mse.yaml"),
            """
            format: 1
            posterior: fitted
            simulations: 15
            years: 40
            policies: [{id: rate, rule: constant-rate, u: [0.05, 0.1]}]
            """);
  }

  @Test
  void theFuturesHaveTheMediansOfTheSummary() {
    Results results = Product.results(work.resolve("open"), "mse", file);
    for (Map<String, String> policy : results.csv("mse.csv")) {
      List<Map<String, String>> futures =
          results.csv("futures.csv").stream()
              .filter(row -> row.get("policy").equals(policy.get("policy")))
              .toList();
      assertThat(futures).extracting(row -> row.get("future")).startsWith("1", "2").hasSize(15);
      for (String statistic : List.of("yield", "risk", "aav", "final_sb")) {
        double[] values =
            futures.stream().mapToDouble(row -> Results.number(row, statistic)).toArray();
        assertThat(Quantiles.median(values)).isEqualTo(Results.number(policy, statistic));
      }
    }
  }

  @Test
  void quotasFromASurveyCarryItsProcessError() {
    Results results =
        Product.results(
            work.resolve("survey"),
            "mse",
            file,
            "--set",
            "assessment={method: survey, fleet: survey}");
    // Two independent lognormals differ, on average, by 2 (2 Phi(sd / sqrt 2) - 1) of their mean.
    double expected =
        2 * (2 * Special.normalCdf(Math.hypot(0.5, 0.05) / Math.sqrt(2)) - 1) * 39 / 40;
    assertThat(
            results.csv("futures.csv").stream()
                .limit(15)
                .mapToDouble(row -> Results.number(row, "aav"))
                .average()
                .orElseThrow())
        .isCloseTo(expected, within(0.06));
  }

  @Test
  void anUnknownFeaturedPolicyIsRefused() {
    assertThat(
            Product.run("mse", file, "--set", "featured=[rate.3]", "--out", work.resolve("none"))
                .assertStatus(2)
                .err())
        .contains("featured names 'rate.3'", "rate.1, rate.2");
  }
}
