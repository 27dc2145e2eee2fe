package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code advice} and {@code project} on real models. */
class AdviceTest {
  @TempDir Path out;

  private static double level(Results results, String level, String quantity, String column) {
    return results
        .json()
        .requiredAt("/advice/levels/" + level + "/" + quantity + "/" + column)
        .asDouble();
  }

  private static double projected(
      Results results, String option, String quantity, int year, String column) {
    return results.csv("projection.csv").stream()
        .filter(
            row ->
                row.get("option").equals(option)
                    && row.get("quantity").equals(quantity)
                    && row.get("year").equals("" + year))
        .mapToDouble(row -> Double.parseDouble(row.get(column)))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"sca, 0.53, 0.31", "ssm, 0.63, 0.30"})
  void whitefishMatchesThePaper(String model, double spr, double mortality) {
    Results results =
        Product.results(
            out,
            "advice",
            Product.example("whitefish/" + model + ".yaml"),
            "--data",
            Product.shared("stocks/whitefish-wfm03"),
            "--draws",
            40);
    assertThat(level(results, "recent", "spr", "estimate"))
        .isCloseTo(spr, within(0.02))
        .isStrictlyBetween(
            level(results, "recent", "spr", "lower"), level(results, "recent", "spr", "upper"));
    assertThat(level(results, "recent", "highest_mortality", "estimate"))
        .isCloseTo(mortality, within(0.02));
    assertThat(level(results, "rule", "highest_mortality", "estimate"))
        .isCloseTo(0.65, within(1e-6));
    assertThat(level(results, "rule", "spr", "estimate")).isGreaterThan(0.2);
    double fbar =
        results.totals("fbar", "estimate").tailMap(2015).values().stream()
            .mapToDouble(f -> f / 3)
            .sum();
    assertThat(level(results, "recent", "f", "estimate")).isCloseTo(fbar, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "whitefish/sca.yaml, format=1",
    "snapper/model.yaml, population.recruitment.steepness=1"
  })
  void aLongProjectionAtFmsyGivesMsy(String model, String set) {
    Results advice =
        Product.results(
            out.resolve("a"), "advice", Product.example(model), "--set", set, "--draws", 0);
    Results forecast =
        Product.results(
            out.resolve("p"),
            "project",
            Product.example(model),
            "--set",
            set,
            "--f",
            "fmsy",
            "--years",
            400,
            "--draws",
            0);
    int last = advice.json().requiredAt("/advice/year").asInt() + 399;
    assertThat(projected(forecast, "Fmsy", "catch", last, "estimate"))
        .isCloseTo(level(advice, "fmsy", "equilibrium_yield", "estimate"), withinPercentage(1e-3));
    assertThat(projected(forecast, "Fmsy", "ssb", last, "estimate"))
        .isCloseTo(level(advice, "fmsy", "equilibrium_ssb", "estimate"), withinPercentage(1e-3));
  }

  @Test
  void catchOptionsOfASizeStructuredStockRiseInRisk() {
    Results results =
        Product.results(
            out,
            "project",
            Product.example("cisco/scsa.yaml"),
            "--catch",
            "0,100000,1e9",
            "--rule",
            "{type: constant-rate, u: 0.1}",
            "--average-years",
            99,
            "--draws",
            40,
            "--recruitment",
            "resample");
    List<Map<String, String>> options = results.csv("catch_options.csv");
    double[] catches =
        options.stream().mapToDouble(row -> Double.parseDouble(row.get("catch"))).toArray();
    assertThat(Arrays.copyOf(catches, 2)).containsExactly(0, 100_000);
    assertThat(catches[2]).as("a catch that the stock cannot give").isLessThan(1e7);
    List<Double> risks =
        options.stream().limit(3).map(row -> Double.valueOf(row.get("any_year_risk"))).toList();
    assertThat(risks).isSorted();
    assertThat(risks.get(2)).isGreaterThan(risks.get(0));
    assertThat(options.get(3).get("option")).isEqualTo("constant-rate (u 0.1)");
    assertThat(results.warnings()).anyMatch(warning -> warning.contains("longer than the data"));
  }

  /** The stock was simulated without a dome, so the fit leaves its descent on a plateau. */
  @Test
  void aDomeThatTheDataDoNotNeedLeavesTheCatchOptionsAlone() throws IOException {
    Path stock = out.resolve("stock");
    Product.results(stock, "prepare", Product.example("tutorial/prepare.yaml"));
    Files.copy(Product.example("tutorial/index.csv"), stock.resolve("index.csv"));
    Map<String, String> flat = recentCatch(stock, "logistic");
    Map<String, String> domed = recentCatch(stock, "double-logistic");
    for (String column : List.of("catch", "catch_lower", "catch_upper")) {
      assertThat(Double.parseDouble(domed.get(column)))
          .as(column)
          .isCloseTo(Double.parseDouble(flat.get(column)), withinPercentage(10));
    }
  }

  private Map<String, String> recentCatch(Path stock, String selectivity) {
    return Product.results(
            out.resolve(selectivity),
            "project",
            Product.example("tutorial/model.yaml"),
            "--data",
            stock,
            "--f",
            "recent",
            "--set",
            "fleets.fishery.selectivity=" + selectivity)
        .csv("catch_options.csv")
        .get(0);
  }

  @Test
  void adviceAboveFmsyIsFlagged() {
    Path model = Product.example("whitefish/sca.yaml");
    Results usual = Product.results(out, "advice", model, "--draws", 0);
    double fmsy = level(usual, "fmsy", "f", "estimate");
    assertThat(level(usual, "recent", "f", "estimate")).isLessThan(fmsy);
    Map.of(1.0, "pass", 1.1, "warn")
        .forEach(
            (times, status) -> {
              String rule = "{type: constant-f, f: " + times * fmsy + "}";
              Results results = Product.results(out, "advice", model, "--draws", 0, "--rule", rule);
              assertThat(results.checks()).containsEntry("Catch advice", status);
            });
  }

  @Test
  void aNameThatIsNoLevelIsRefused() {
    assertThat(
            Product.run(
                    "project", Product.example("whitefish/sca.yaml"), "--f", "plenty", "--out", out)
                .assertStatus(2)
                .err())
        .contains("'plenty' is not an F");
  }
}
