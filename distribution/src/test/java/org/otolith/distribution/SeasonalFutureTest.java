package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otolith.distribution.FutureFaultsTest.estimate;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The future of a stock with seasons, areas and discards, one of whose catches is exact. */
class SeasonalFutureTest {
  private static final Path EXAMPLE = Product.example("seasons-and-areas");
  private static final String EXACT = "fleets.gillnet.fishing=from-catch";

  @TempDir Path work;

  @Test
  void aLongForecastEndsAtItsValuesPerRecruit() {
    Path model = EXAMPLE.resolve("model.yaml");
    Results forecast =
        Product.results(
            work.resolve("forecast"),
            "project",
            model,
            "--set",
            EXACT,
            "--f",
            "f40%",
            "--years",
            150,
            "--draws",
            0);
    JsonNode level =
        Product.results(work.resolve("advice"), "advice", model, "--set", EXACT, "--draws", 0)
            .json()
            .at("/advice/levels/f40%");
    double recruits = estimate(forecast, "recruitment", 2170);
    assertThat(estimate(forecast, "catch", 2170) / recruits)
        .isCloseTo(level.at("/yield_per_recruit/estimate").asDouble(), withinPercentage(1e-6));
    assertThat(estimate(forecast, "ssb", 2170) / recruits)
        .isCloseTo(level.at("/ssb_per_recruit/estimate").asDouble(), withinPercentage(1e-6));
    assertThat(Results.number(forecast.csv("catch_options.csv").get(0), "discards"))
        .isPositive()
        .isCloseTo(level.at("/discards/estimate").asDouble(), withinPercentage(1e-6));

    double landed =
        Results.readCsv(EXAMPLE.resolve("catch.csv")).stream()
            .filter(row -> row.get("year").equals("2024") && !row.get("fleet").endsWith("discards"))
            .mapToDouble(row -> Results.number(row, "catch"))
            .sum();
    assertThat(forecast.json().at("/projection/last_catch/weight").asDouble())
        .isCloseTo(landed, withinPercentage(1e-3));
  }

  @Test
  void aClosedLoopObservesEverySeries() throws IOException {
    Product.results(work.resolve("fitted"), "fit", EXAMPLE.resolve("model.yaml"), "--set", EXACT);
    Path file =
        Files.writeString(
            work.resolve("mse.yaml"),
            "{format: 1, posterior: fitted, simulations: 3, years: 7, assessment: {method: refit,"
                + " every: 6}, policies: [{rule: constant-f, f: 0.3}]}");
    Results results = Product.results(work.resolve("mse"), "mse", file);
    Map<String, String> policy = results.csv("mse.csv").get(0);
    assertThat(policy).containsEntry("refits", "3").containsEntry("failed_refits", "0");
    assertThat(Results.number(policy, "assessed_ratio")).isCloseTo(1, within(0.2));
    assertThat(Results.number(policy, "discards")).isPositive();
    assertThat(Files.readString(results.folder().resolve("report.html")))
        .contains("trawl catch", "trawl_discards catch", "gillnet catch", "trawl_discards age_comp")
        .doesNotContain("do not go on");
  }
}
