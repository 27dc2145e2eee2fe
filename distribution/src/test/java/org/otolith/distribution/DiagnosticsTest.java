package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otolith.distribution.Results.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosticsTest {
  private static final Path SCA = Product.example("whitefish/sca.yaml");
  private static final Path SNAPPER = Product.example("snapper/model.yaml");

  @TempDir Path out;

  @ParameterizedTest
  @ValueSource(strings = {"sca", "ssm"})
  void fivePeelsOfTheWhitefishMatchTmb(String model) {
    Path stock = Product.shared("stocks/whitefish-wfm03");
    JsonNode expected = Results.readJson(stock.resolve("expected.json")).get(model);
    JsonNode result =
        Product.results(
                out,
                "retro",
                Product.example("whitefish/" + model + ".yaml"),
                "--data",
                stock,
                "--peels",
                5)
            .json();
    for (String quantity : List.of("ssb", "recruitment")) {
      assertThat(result.at("/mohns_rho/" + quantity).asDouble())
          .isCloseTo(expected.at("/mohns_rho_5_peels/" + quantity).asDouble(), within(0.002));
    }
    assertThat(result.get("peels"))
        .hasSize(5)
        .allSatisfy(
            peel ->
                assertThat(peel.get("objective").asDouble())
                    .isCloseTo(
                        expected.at("/peel_objectives/" + peel.get("last_year")).asDouble(),
                        within(1e-4)));
  }

  @Test
  void rhoPrecisionAndMaseFollowFromTheirTables() {
    Results results = Product.results(out, "retro", SNAPPER, "--peels", 3);
    SortedMap<Integer, Double> full = results.totals("ssb", "estimate");
    double[] differences =
        results.csv("retro.csv").stream()
            .filter(
                row ->
                    row.get("quantity").equals("ssb")
                        && row.get("peel").equals("to " + row.get("year")))
            .mapToDouble(
                row -> number(row, "estimate") / full.get(Integer.valueOf(row.get("year"))) - 1)
            .toArray();
    assertThat(differences).hasSize(3);
    assertThat(results.json().at("/mohns_rho/ssb").asDouble())
        .isCloseTo(Arrays.stream(differences).sum() / 3, within(1e-8));
    assertThat(results.json().at("/precision_indicator/ssb").asDouble())
        .isCloseTo(Arrays.stream(differences).map(Math::abs).sum() / 3, within(1e-8));
    List<Map<String, String>> forecasts =
        results.csv("hindcast.csv").stream()
            .filter(row -> row.get("fleet").equals("survey"))
            .toList();
    ToDoubleFunction<String> error =
        column ->
            forecasts.stream()
                .mapToDouble(
                    row -> Math.abs(Math.log(number(row, "observed") / number(row, column))))
                .sum();
    assertThat(forecasts).hasSize(3);
    assertThat(results.json().at("/mase/survey").asDouble())
        .isCloseTo(error.applyAsDouble("forecast") / error.applyAsDouble("naive"), within(1e-8));
  }

  @Test
  void aHindcastDoesNotSeeWhatItForecasts(@TempDir Path data) throws IOException {
    for (String table : List.of("age_comp.csv", "biology.csv", "catch.csv")) {
      Files.copy(SNAPPER.resolveSibling(table), data.resolve(table));
    }
    String index = Files.readString(SNAPPER.resolveSibling("index.csv"));
    Files.writeString(
        data.resolve("index.csv"), index.replaceFirst("(?m)^2024,survey,", "2024,survey,1"));
    Map<String, String> before =
        Product.results(out, "retro", SNAPPER, "--peels", 1).csv("hindcast.csv").get(1);
    Map<String, String> after =
        Product.results(out, "retro", SNAPPER, "--peels", 1, "--data", data)
            .csv("hindcast.csv")
            .get(1);
    assertThat(number(after, "observed")).isGreaterThan(number(before, "observed"));
    assertThat(number(after, "forecast"))
        .isCloseTo(number(before, "forecast"), withinPercentage(1e-3));
  }

  @Test
  void aPeelMayEmptyASeries() {
    // The survey starts in 1995.
    JsonNode result =
        Product.results(out, "retro", SNAPPER, "--set", "last_year=1996", "--peels", 3).json();
    assertThat(result.get("peels")).hasSize(3).allMatch(peel -> peel.get("converged").asBoolean());
  }

  @Test
  void aProfileAgreesWithTheHessianAndItsComponentsAddUp() {
    Results results = Product.results(out, "profile", SCA, "--points", 7);
    Map<String, String> mortality =
        results.csv("parameters.csv").stream()
            .filter(row -> row.containsValue("population.natural_mortality.rate"))
            .findFirst()
            .orElseThrow();
    for (String end : List.of("lower", "upper")) {
      assertThat(results.json().at("/profile/" + end).asDouble())
          .isCloseTo(number(mortality, end), withinPercentage(2));
    }
    List<String> components =
        results.json().get("components").propertyStream().map(Map.Entry::getKey).toList();
    assertThat(results.csv("profile.csv"))
        .hasSize(7)
        .allSatisfy(
            row ->
                assertThat(components.stream().mapToDouble(name -> number(row, name)).sum())
                    .isCloseTo(number(row, "objective"), within(1e-5)));
  }

  @Test
  void withKnownMortalityTheProfileIsOverTheSizeOfTheStock() {
    Results results =
        Product.results(out, "profile", SNAPPER, "--set", "last_year=1996", "--points", 2);
    assertThat(results.checks()).containsKey("Profile of population.recruitment.unfished");
  }

  @Test
  void aFailedProfilePointIsMarkedAndStopsNothing() {
    Results results =
        Product.results(
            out, "profile", SCA, "--parameter", "natural_mortality", "--values", "0,0.15,0.2,0.3");
    assertThat(results.csv("profile.csv"))
        .extracting(row -> row.get("converged"))
        .containsExactly("false", "true", "true", "true");
    assertThat(results.warnings())
        .anyMatch(warning -> warning.contains("Left out") && warning.contains("not finite"));
  }

  @Test
  void jitterGivesTheSameOnAnyNumberOfThreads() throws IOException {
    Results one = Product.results(out.resolve("one"), "jitter", SCA, "--starts", 4, "--threads", 1);
    Results two = Product.results(out.resolve("two"), "jitter", SCA, "--starts", 4, "--threads", 2);
    assertThat(one.json().at("/jitter/same").asInt()).isEqualTo(4);
    assertThat(Files.readString(two.folder().resolve("jitter.csv")))
        .isEqualTo(Files.readString(one.folder().resolve("jitter.csv")));
  }

  @Test
  void aSensitivityGridHasTheFitOfEachCombination() {
    String trap = "fleets.trap.age_comp.weighting=";
    String gill = "fleets.gill.age_comp.weighting=";
    Results grid =
        Product.results(
            out.resolve("grid"),
            "sensitivity",
            SCA,
            "--grid",
            "--vary",
            trap + "{type: capped, cap: 25},{type: capped, cap: 200}",
            "--vary",
            gill + "{type: capped, cap: 50},francis");
    Results alone =
        Product.results(
            out.resolve("alone"),
            "fit",
            SCA,
            "--set",
            trap + "{type: capped, cap: 200}",
            "--set",
            gill + "{type: capped, cap: 50}");
    List<Double> objectives =
        grid.csv("sensitivity.csv").stream()
            .map(row -> number(row, "objective"))
            .distinct()
            .toList();
    assertThat(objectives).hasSize(4);
    assertThat(objectives.get(2)).isCloseTo(alone.objective(), within(1e-5));
  }

  @Test
  void theSelfTestFindsASoundModelUnbiasedWithHonestIntervals() {
    JsonNode ssb =
        Product.results(out, "self-test", SNAPPER, "--replicates", 30)
            .json()
            .at("/self_test/quantities/ssb");
    assertThat(ssb.get("bias").asDouble()).isCloseTo(0, within(0.03));
    assertThat(ssb.get("coverage").asDouble()).isBetween(0.88, 1.0);
  }

  @Test
  void assessOpensWithAVerdictOnEveryPart() throws IOException {
    Results results =
        Product.results(
            out,
            "assess",
            SCA,
            "--retro",
            "{peels: 2}",
            "--jitter",
            "{starts: 2}",
            "--profile",
            "{points: 3}");
    assertThat(results.checks())
        .containsKeys(
            "One-step-ahead residuals",
            "Jitter",
            "Retrospective pattern in spawning biomass",
            "Profile of population.natural_mortality.rate");
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("Retrospective analysis", "Likelihood profile", "great-lakes");
  }

  @Test
  void aShortSeriesGetsFewerPeels() {
    JsonNode result = Product.results(out, "retro", SNAPPER, "--set", "last_year=1980").json();
    assertThat(result.get("peels")).hasSize(3);
  }

  @Test
  void badOptionsAreRefused() {
    assertThat(Product.run("retro", SCA, "--peels", 60, "--out", out).assertStatus(2).err())
        .contains("fewer than 3");
    assertThat(
            Product.run("profile", SCA, "--parameter", "slop3", "--out", out).assertStatus(2).err())
        .contains("fleets.trap.selectivity.slope");
    assertThat(
            Product.run("sensitivity", SCA, "--vary", "populaton.x=1,2", "--out", out)
                .assertStatus(2)
                .err())
        .contains("--vary", "population");
    assertThat(
            Product.run("assess", SCA, "--retro", "{peel: 2}", "--out", out).assertStatus(2).err())
        .contains("--retro", "peels");
  }
}
