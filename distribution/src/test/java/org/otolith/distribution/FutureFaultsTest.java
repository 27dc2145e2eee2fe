package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.input.YamlText;
import org.otolith.api.math.Special;

/** Forecasts and evaluations of stocks whose right values are known from elsewhere. */
class FutureFaultsTest {
  @TempDir Path work;
  private int runs;

  private static Path fault(String path) {
    return Product.shared("faults/future/" + path);
  }

  private Results run(String command, Path file, Object... flags) {
    return Product.results(
        work.resolve("run-" + runs++),
        Stream.concat(Stream.of(command, file), Stream.of(flags)).toArray());
  }

  private Results project(String folder, Object... flags) {
    return run("project", fault(folder + "/model.yaml"), flags);
  }

  /** Returns the row of {@code projection.csv} for the first option. */
  static Map<String, String> row(Results results, String quantity, int year) {
    return results.csv("projection.csv").stream()
        .filter(row -> row.get("quantity").equals(quantity) && row.get("year").equals("" + year))
        .findFirst()
        .orElseThrow();
  }

  static double estimate(Results results, String quantity, int year) {
    return Results.number(row(results, quantity, year), "estimate");
  }

  /** Returns the SD of a logarithm that a forecast's interval implies. */
  static double logSd(Results results, String quantity, int year) {
    Map<String, String> row = row(results, quantity, year);
    return Math.log(Results.number(row, "upper") / Results.number(row, "lower"))
        / (2 * Special.Z95);
  }

  private static List<String> texts(JsonNode list) {
    return list.valueStream().map(JsonNode::asText).toList();
  }

  @Test
  void recruitsOfAgeZeroFollowTheirOwnYearsFishing() {
    String folder = "age-0-forecast-recruits";
    assertThat(estimate(project(folder, "--draws", 0, "--f", 0), "recruitment", 2019))
        .isCloseTo(1044, within(0.5));
    Results fished = project(folder, "--draws", 0, "--f", 2);
    assertThat(estimate(fished, "recruitment", 2019)).isCloseTo(822, within(0.5));
    Results byCatch = project(folder, "--draws", 0, "--catch", estimate(fished, "catch", 2019));
    assertThat(estimate(byCatch, "fbar", 2019)).isCloseTo(2, within(1e-5));
    assertThat(estimate(byCatch, "recruitment", 2019)).isCloseTo(822, within(0.5));
  }

  @Test
  void aCatchThatCannotBeTakenSaysSo() {
    Results results = project("catch-option-not-taken", "--draws", 0, "--catch", "300,3000");
    assertThat(results.warnings())
        .singleElement()
        .asString()
        .contains("Catch 3000 cannot", "1,280 of 3,000 in 2020", "565 of 3,000 in 2021");
    assertThat(texts(results.json().at("/projection/unmet"))).containsExactly("Catch 3000");
    assertThat(
            project("catch-option-not-taken", "--draws", 0, "--f", 0, "--interim-catch", 1e5)
                .warnings())
        .singleElement()
        .asString()
        .contains("The interim catch cannot be taken", "in 2019");
  }

  @Test
  void catchesInAndOutAreInTheUnitOfTheData() {
    Results results =
        project(
            "catch-scale",
            "--draws",
            0,
            "--f",
            "recent",
            "--catch",
            1566,
            "--rule",
            "{type: constant-rate, u: 0.1}",
            "--rule",
            "{type: constant-catch, catch: 1566}");
    List<Map<String, String>> options = results.csv("catch_options.csv");
    assertThat(results.json().at("/projection/last_catch/weight").asDouble())
        .isCloseTo(522, within(1.0));
    assertThat(Results.number(options.get(0), "catch")).isCloseTo(500, within(25.0));
    assertThat(Results.number(options.get(1), "f"))
        .isGreaterThan(3 * Results.number(options.get(0), "f"));
    // The stock spawns at the start of the year, and its sexes are combined.
    int year = results.json().at("/projection/year").asInt();
    assertThat(Results.number(options.get(2), "catch"))
        .isCloseTo(0.1 * 0.001 * estimate(results, "ssb", year), withinPercentage(1e-6));
    assertThat(options.get(3).get("f")).isEqualTo(options.get(1).get("f"));
  }

  @Test
  void aClosedLoopKeepsTheCatchScale() {
    Map<String, String> policy =
        run("mse", fault("closed-loop-ignores-catch-scale/mse.yaml")).csv("mse.csv").get(0);
    assertThat(Results.number(policy, "assessed_ratio")).isCloseTo(1.01, within(0.01));
    assertThat(Results.number(policy, "yield")).isCloseTo(0.632, within(0.001));
    assertThat(Results.number(policy, "risk")).isZero();
  }

  @Test
  void aFleetsYearsGoOnInAClosedLoop() {
    Map<String, String> policy =
        run("mse", fault("closed-loop-fleet-years/mse.yaml")).csv("mse.csv").get(0);
    assertThat(policy).containsEntry("refits", "8").containsEntry("failed_refits", "0");
    assertThat(Results.number(policy, "assessed_ratio")).isCloseTo(1, within(0.15));
  }

  @Test
  void lengthsGoOnInTheClosedLoopOfAnAgeStructuredModel() throws IOException {
    Path model = Product.shared("faults/data/uneven-length-classes/control/model.yaml");
    Path file =
        Files.writeString(
            work.resolve("mse.yaml"),
            "{format: 1, model: %s, simulations: 3, years: 7, assessment: {method: refit, every: 6}, policies: [{rule: constant-f, f: 0.2}]}"
                .formatted(YamlText.quoted(model.toString())));
    Results results = run("mse", file);
    Map<String, String> policy = results.csv("mse.csv").get(0);
    assertThat(policy).containsEntry("failed_refits", "0");
    assertThat(Results.number(policy, "assessed_ratio")).isCloseTo(1, within(0.2));
    assertThat(Files.readString(results.folder().resolve("report.html")))
        .contains("trawl length_comp, survey length_comp");
  }

  @Test
  void recruitmentUnlikeThatOfLateIsWarnedOf() {
    Path model = fault("yellowtail-survival-error/model.json");
    assertThat(run("project", model, "--f", 0, "--draws", 20).warnings())
        .anyMatch(text -> text.startsWith("Recruitment in the last 10 years"));
    assertThat(project("catch-option-not-taken", "--f", 0, "--draws", 20).warnings()).isEmpty();
  }

  /** A simulation of the equations gives 5,500 to 26,400. With 400 futures each end errs by 6%. */
  @Test
  void survivalErrorGoesOnUnlessItIsHeld() {
    String folder = "forecast-omits-survival-error";
    String steady = "{type: fitted, sd: 0}";
    Results results =
        project(folder, "--f", 0, "--years", 40, "--draws", 400, "--recruitment", steady);
    assertThat(Results.number(row(results, "ssb", 2059), "lower"))
        .isCloseTo(5500, withinPercentage(18));
    assertThat(Results.number(row(results, "ssb", 2059), "upper"))
        .isCloseTo(26_400, withinPercentage(18));
    assertThat(texts(results.json().at("/projection/processes")))
        .contains("population.survival_error");

    Results held =
        project(
            folder, "--f", 0, "--years", 40, "--draws", 20, "--hold", "survival_error,recruitment");
    assertThat(texts(held.json().at("/projection/held")))
        .containsExactly("population.recruitment", "population.survival_error");
    assertThat(Results.number(row(held, "ssb", 2059), "upper"))
        .isCloseTo(estimate(held, "ssb", 2059), withinPercentage(0.1));
  }

  @Test
  void holdingWhatIsNoProcessListsTheProcesses() {
    Execution refused =
        Product.run(
            "project",
            fault("forecast-omits-survival-error/model.yaml"),
            "--hold",
            "growth",
            "--draws",
            0,
            "--out",
            work.resolve("none"));
    assertThat(refused.assertStatus(2).err())
        .contains("'growth'", "population.recruitment, population.survival_error");
  }

  @Test
  void theYearAfterTheLastCatchIsTheInterimYear() {
    String folder = "tac-in-survey-only-year";
    Results given = project(folder, "--draws", 0, "--interim-catch", 300, "--f", "recent");
    assertThat(estimate(given, "catch", 2018)).isEqualTo(300);
    assertThat(given.csv("catch_options.csv").get(0)).containsEntry("year", "2019");
    assertThat(given.json().at("/projection/fishing_years").toString()).isEqualTo("[2015,2017]");
    assertThat(given.warnings()).noneMatch(text -> text.contains("--interim-catch"));

    Results assumed = project(folder, "--draws", 0, "--f", "recent");
    assertThat(estimate(assumed, "catch", 2018))
        .isCloseTo(assumed.totals("yield", "estimate").get(2018), withinPercentage(1e-6));
    assertThat(assumed.warnings())
        .anyMatch(text -> text.contains("2018 is fished at the model's own F"));
    assertThat(estimate(given, "ssb", 2019)).isGreaterThan(estimate(assumed, "ssb", 2019));

    Results advice =
        run("advice", fault(folder + "/model.yaml"), "--draws", 0, "--interim-catch", 300);
    assertThat(advice.json().at("/advice/levels/recent/catch/estimate").asDouble())
        .isCloseTo(estimate(given, "catch", 2019), withinPercentage(1e-9));
  }

  @Test
  void anInterimYearWithoutFishingInTheModelIsFishedAtRecentF() {
    Results results =
        project(
            "tac-in-survey-only-year",
            "--draws",
            0,
            "--f",
            "recent",
            "--set",
            "fleets.trawl.fishing=null",
            "--set",
            "fleets.trawl.fishing=free");
    assertThat(results.totals("fbar", "estimate").get(2018)).isZero();
    assertThat(estimate(results, "fbar", 2018))
        .isPositive()
        .isEqualTo(estimate(results, "fbar", 2019));
    assertThat(results.warnings()).anyMatch(text -> text.contains("2018 is fished at recent F"));
  }

  @Test
  void anOptionMayHaveAnotherFInEachYear() {
    Results results = project("catch-option-not-taken", "--draws", 0, "--f", "0.3/0.1");
    assertThat(Stream.of(2019, 2020, 2021).map(year -> estimate(results, "fbar", year)))
        .containsExactly(0.3, 0.1, 0.1);
  }

  @Test
  void riskIsAlsoAMeanOverFutures() {
    Results results =
        run("mse", fault("mse-risk-is-a-median/mse.yaml"), "--set", "simulations=100");
    Map<String, String> first = results.csv("mse.csv").get(0);
    double mean =
        results.csv("futures.csv").stream()
            .limit(100)
            .mapToDouble(row -> Results.number(row, "risk"))
            .average()
            .orElseThrow();
    assertThat(Results.number(first, "risk")).isZero();
    assertThat(Results.number(first, "mean_risk")).isPositive().isCloseTo(mean, within(1e-12));
  }

  @Test
  void aReportHasOneUnfishedStock() throws IOException {
    Results results =
        run("project", Product.example("cisco/scaa.yaml"), "--f", "recent", "--draws", 0);
    JsonNode forecast = results.json().required("projection");
    assertThat(forecast.at("/unfished/basis").asText()).contains("mean of past recruitment");
    assertThat(forecast.required("limit").asDouble())
        .isCloseTo(0.2 * forecast.at("/unfished/ssb").asDouble(), withinPercentage(1e-9));
    assertThat(results.totals("depletion", "estimate")).isNotEmpty();
    assertThat(Files.readString(results.folder().resolve("report.html")))
        .contains("over its unfished level at the mean of past recruitment")
        .doesNotContain("at median recruitment");
  }
}
