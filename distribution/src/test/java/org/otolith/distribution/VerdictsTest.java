package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otolith.distribution.Results.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the diagnostics make of fleets that end apart, of sexes, and of loose or penalised SDs. */
class VerdictsTest {
  @TempDir Path folder;
  private Path data;

  @BeforeEach
  void simulate() throws IOException {
    data = SurveyedStock.write(folder.resolve("data"), 0.2, 100);
  }

  private Results results(String command, Object... more) {
    return Product.results(
        folder.resolve(command),
        Stream.concat(Stream.of(command, SurveyedStock.MODEL, "--data", data), Stream.of(more))
            .toArray());
  }

  private void rewrite(
      String table, Function<Map<String, String>, Stream<String>> lines, String head)
      throws IOException {
    Path file = data.resolve(table + ".csv");
    Files.write(
        file,
        Stream.concat(Stream.of(head), Results.readCsv(file).stream().flatMap(lines)).toList());
  }

  private void endSurvey(int year) throws IOException {
    for (String table : List.of("index.csv", "age_comp.csv")) {
      Files.write(
          data.resolve(table),
          Files.readAllLines(data.resolve(table)).stream()
              .filter(
                  line ->
                      !line.contains("survey") || Integer.parseInt(line.substring(0, 4)) <= year)
              .toList());
    }
  }

  @Test
  void aPeelByFleetIsTheFitOfDataCutByHand() throws IOException {
    endSurvey(2021);
    double byFleet = peel("--set", "peel_by=fleet");
    double byYear = peel("--set", "peel_by=fleet", "--peel-by", "year");
    assertThat(byYear)
        .isCloseTo(results("fit", "--set", "last_year=2023").objective(), within(1e-5));
    endSurvey(2020);
    assertThat(byFleet)
        .isCloseTo(results("fit", "--set", "last_year=2023").objective(), within(1e-5))
        .isLessThan(byYear - 10);
  }

  private double peel(Object... options) {
    Object[] all = Stream.concat(Stream.of("--peels", 1), Stream.of(options)).toArray();
    return results("retro", all).json().at("/peels/0/objective").asDouble();
  }

  @Test
  void peelsByFleetGiveSamsRho() {
    Path model = Product.shared("faults/checks/retro-peels/closest.json");
    JsonNode rho =
        Product.results(folder.resolve("cod"), "retro", model, "--peel-by", "fleet")
            .json()
            .get("mohns_rho");
    assertThat(rho.get("ssb").asDouble()).isCloseTo(0.034, within(5e-4));
    assertThat(rho.get("fbar").asDouble()).isCloseTo(0.033, within(5e-4));
    assertThat(rho.get("recruitment").asDouble()).isCloseTo(0.043, within(5e-4));
  }

  @Test
  void aPeelThatEndsInAnUnknownCatchIsStillFished() throws IOException {
    Path catches = data.resolve("catch.csv");
    Files.write(
        catches,
        Files.readAllLines(catches).stream().filter(line -> !line.startsWith("2023")).toList());
    Results plain = results("retro", "--peels", 1);
    double rho = plain.json().requiredAt("/mohns_rho/fbar").asDouble();
    assertThat(plain.checks().values()).doesNotContain("fail");
    JsonNode spelledOut =
        results("retro", "--peels", 1, "--set", "fleets.fishery.years=[2000, 2024]").json();
    assertThat(rho)
        .isCloseTo(spelledOut.requiredAt("/mohns_rho/fbar").asDouble(), within(1e-6))
        .isGreaterThan(-0.5);
  }

  @Test
  void aRhoOutsideItsBandPassesWhereNoisyDataExplainIt() {
    Path model = Product.shared("faults/checks/retro-false-fail/model.yaml");
    Results results = Product.results(folder.resolve("noisy"), "retro", model);
    assertThat(results.json().requiredAt("/mohns_rho/ssb").asDouble()).isGreaterThan(0.3);
    assertThat(results.checks().values()).containsOnly("pass");
  }

  @Test
  void theSelfTestJudgesTheLastYearOnItsOwn() {
    Results results =
        Product.results(
            folder.resolve("whitefish"),
            "self-test",
            Product.example("whitefish/sca.yaml"),
            "--data",
            Product.shared("stocks/whitefish-wfm03"),
            "--replicates",
            12);
    JsonNode ssb = results.json().requiredAt("/self_test/quantities/ssb");
    assertThat(ssb.get("bias").asDouble()).isBetween(-0.1, 0.1);
    assertThat(ssb.get("last_year_bias").asDouble()).isGreaterThan(0.1);
    assertThat(results.checks()).containsEntry("Self-test", "warn");
  }

  @Test
  void aWrongKnownMortalityIsRejectedAndTheTrueOneIsNot() throws IOException {
    String key = "population.natural_mortality=";
    String check = "Assumed natural mortality";
    double best = results("fit", "--set", key + "estimated").objective();
    assertThat(results("profile", "--points", 2).checks()).containsEntry(check, "pass");

    Results halved = results("profile", "--points", 2, "--set", key + "{type: fixed, rate: 0.125}");
    assertThat(halved.checks()).containsEntry(check, "warn");
    JsonNode test = halved.json().get("assumed_mortality");
    double rate = test.at("/estimates/0").asDouble();
    assertThat(rate).isCloseTo(0.25, within(0.05));
    assertThat(test.get("gain").asDouble()).isCloseTo(halved.objective() - best, within(1e-5));

    rewrite(
        "biology",
        row ->
            Stream.of(
                String.join(",", row.get("age"), row.get("weight"), row.get("maturity"), "0.125")),
        "age,weight,maturity,m");
    Results tabled = results("profile", "--points", 2, "--set", key + "data");
    assertThat(tabled.checks()).containsEntry(check, "warn");
    assertThat(tabled.json().at("/assumed_mortality/estimates/0").asDouble())
        .isCloseTo(rate / 0.125, within(1e-3));
  }

  @Test
  void theNaiveForecastIsLastYearsValueOfTheSameSex() throws IOException {
    rewrite(
        "index",
        row ->
            Stream.of(
                row.get("year") + ",survey,female," + 0.55 * number(row, "value") + ",0.2",
                row.get("year") + ",survey,male," + 0.45 * number(row, "value") + ",0.2"),
        "year,fleet,sex,value,cv");
    List<Map<String, String>> forecasts = results("retro", "--peels", 2).csv("hindcast.csv");
    assertThat(forecasts)
        .extracting(row -> row.get("year") + row.get("sex"))
        .containsExactly("2023female", "2023male", "2024female", "2024male");
    for (int sex = 0; sex < 2; sex++) {
      assertThat(forecasts.get(2 + sex).get("naive")).isEqualTo(forecasts.get(sex).get("observed"));
    }
  }

  @Test
  void aVaguePriorOnFishingIsNotTestedAsAProcess() {
    String fishing =
        "fleets.fishery.fishing={type: free, intensity: {varies: {type: deviations, sd: %s}}}";
    Results loose = results("residuals", "--set", fishing.formatted(1.5));
    assertThat(
            loose
                .json()
                .get("process_residuals")
                .get("fleets.fishery.fishing.intensity")
                .get("year_correlation_p")
                .asDouble())
        .isLessThan(1e-3);
    assertThat(loose.checks().values()).containsOnly("pass");
    assertThat(results("residuals", "--set", fishing.formatted(0.1)).checks())
        .containsEntry("Process residuals", "fail");
  }
}
