package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.distribution.benchmark.cases.Lowestoft;
import org.otolith.distribution.benchmark.cases.Sam;

/** Imports real Lowestoft folders, fits them, and compares the results with SAM's. */
class LowestoftReferenceTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"nscod", "nsher", "greenland-cod", "white-hake"})
  void theDefaultConfigurationMatchesSam(String stock) {
    assertMatches(stock, stock, List.of());
  }

  @Test
  void thePackagedNorthSeaCodMatchesSam() {
    assertMatches("nscod", "nscod-packaged", Lowestoft.PACKAGED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "greenland-cod",
        "irish-sea-plaice",
        "whiting-keys",
        "north-sea-whiting",
        "coastal-cod",
        "north-sea-saithe-2025",
        "north-sea-saithe-2018",
        "nea-saithe",
        "wbss-herring-2026",
        "nea-haddock-2023",
        "nscod-extra-sd",
        "north-sea-cod-2021",
        "nscod-biology",
        "nss-herring",
        "mackerel",
        "wbss-herring-fleets",
        "north-sea-herring"
      })
  void aConfiguredAssessmentMatchesSam(String name) {
    Path files = Product.shared("formats/sam/" + name);
    JsonNode expected = Results.readJson(files.resolve("expected.json"));
    Path stock = Product.results(folder.resolve("stock"), "import", files).folder();
    assertThat(stock.resolve("model.yaml")).content().doesNotContain("approximation");
    assertMatches(
        stock,
        expected,
        Sam.held(name, expected).entrySet().stream()
            .map(each -> each.getKey() + "=" + each.getValue())
            .toList());
  }

  @Test
  void eachKeyOfCatchScalingIsOneFactorInItsYearsAndAges() throws IOException {
    Path files = Product.shared("formats/lowestoft/nscod");
    Path config =
        Files.writeString(
            folder.resolve("scaled.cfg"),
            "$keyScaledYears\n1995 1996 1999\n$keyParScaledYA\n0 0 1 1 1 1\n0 0 2 2 2 2\n-1 -1 3 3 3 3\n");
    Path stock =
        Product.results(folder.resolve("stock"), "import", files, "--set", "config=" + config)
            .folder();
    Results fit = Product.results(folder.resolve("fit"), "fit", stock.resolve("model.yaml"));
    assertThat(fit.csv("parameters.csv"))
        .filteredOn(
            row -> row.get("role").equals("estimated") && row.get("parameter").contains("scale"))
        .extracting(row -> row.get("parameter").replace("fleets.catch.catch.", ""))
        .containsExactlyInAnyOrder(
            "catch_scale_0", "scale[1995,3]", "scale[1996,3]", "scale[1999,3]");
    assertThat(fit.warnings()).noneMatch(warning -> warning.contains("no effect"));
  }

  @Test
  void whatCannotBeReproducedMarksTheModelInEveryRun() throws IOException {
    Path files = Product.shared("formats/sam/greenland-cod");
    Path config =
        Files.writeString(
            folder.resolve("heavy.cfg"),
            Files.readString(files.resolve("model.cfg")) + "\n$fracMixF\n0.05\n");
    Path stock = folder.resolve("stock");
    Execution imported = Product.run("import", files, "--set", "config=" + config, "--out", stock);
    imported.assertStatus(0);
    assertThat(imported.err()).contains("is an approximation", "fracMixF");
    assertThat(Product.run("check", stock.resolve("model.yaml")).err())
        .contains("only approximates the assessment", "fracMixF");
  }

  @ParameterizedTest
  @ValueSource(strings = {"irish-sea-plaice", "north-sea-whiting"})
  void aConfiguredAssessmentIsPeeledAsSamPeelsIt(String name) {
    Path files = Product.shared("formats/sam/" + name);
    JsonNode sam = Results.readJson(files.resolve("expected.json"));
    Path stock = Product.results(folder.resolve("stock"), "import", files).folder();
    JsonNode result =
        Product.results(folder.resolve("retro"), "retro", stock.resolve("model.yaml")).json();
    for (String quantity : List.of("ssb", "fbar", "recruitment")) {
      assertThat(result.requiredAt("/mohns_rho/" + quantity).asDouble())
          .as(quantity)
          .isCloseTo(
              sam.requiredAt("/retrospective/mohns_rho/" + quantity).asDouble(), within(0.002));
    }
  }

  /** One survey runs a year beyond the catch, so peels by calendar year would differ. */
  @Test
  void anImportedModelIsPeeledAsSamPeelsIt() {
    Path all = Product.shared("formats/lowestoft");
    JsonNode sam = Results.readJson(all.resolve("nscod-packaged/expected.json"));
    Path stock = Product.results(folder.resolve("stock"), "import", all.resolve("nscod")).folder();
    List<Object> command = new ArrayList<>(List.of("retro", stock.resolve("model.yaml")));
    Lowestoft.PACKAGED.forEach(change -> command.addAll(List.of("--set", change)));
    JsonNode result = Product.results(folder.resolve("retro"), command.toArray()).json();
    assertThat(result.get("peel_by").asText()).isEqualTo("fleet");
    for (String quantity : List.of("ssb", "fbar", "recruitment")) {
      assertThat(result.requiredAt("/mohns_rho/" + quantity).asDouble())
          .as(quantity)
          .isCloseTo(
              sam.requiredAt("/retrospective/mohns_rho/" + quantity).asDouble(), within(1e-4));
    }
  }

  @Test
  void anIndexWithoutAgesIsProportionalToSpawningBiomass() throws IOException {
    Path files = Files.createDirectory(folder.resolve("files"));
    Path cod = Product.shared("formats/lowestoft/nscod");
    for (String name : List.of("cn.dat", "sw.dat", "mo.dat", "nm.dat")) {
      Files.copy(cod.resolve(name), files.resolve(name));
    }
    Files.writeString(files.resolve("pf.dat"), "F\n1 7\n1963 2015\n1 6\n3\n0.2");
    Files.writeString(files.resolve("pm.dat"), "M\n1 8\n1963 2015\n1 6\n3\n0.6");
    String eggs = "\nEggs\n2001 2005\n1 1 0.9 1\n-1 -1\n1 5\n1 7\n1 4\n1 6\n1 3\n";
    Files.writeString(
        files.resolve("survey.dat"), Files.readString(cod.resolve("survey.dat")) + eggs);
    Path stock = Product.results(folder.resolve("stock"), "import", files).folder();
    Results fit = Product.results(folder.resolve("fit"), "fit", stock.resolve("model.yaml"));
    Map<Integer, Double> ssb = fit.totals("ssb", "estimate");
    List<Double> ratios =
        fit.csv("fits.csv").stream()
            .filter(row -> row.get("fleet").equals("Eggs"))
            .map(
                row ->
                    Double.parseDouble(row.get("predicted"))
                        / ssb.get(Integer.valueOf(row.get("year"))))
            .toList();
    assertThat(ratios)
        .hasSize(5)
        .allSatisfy(ratio -> assertThat(ratio).isCloseTo(ratios.get(0), withinPercentage(1e-4)));
  }

  private void assertMatches(String files, String reference, List<String> changes) {
    Path all = Product.shared("formats/lowestoft");
    JsonNode expected = Results.readJson(all.resolve(reference).resolve("expected.json"));
    String ages = "fbar_ages=" + expected.at("/configuration/fbar_ages");
    Path stock = folder.resolve("stock");
    Product.results(stock, "import", all.resolve(files), "--set", ages);
    assertMatches(stock, expected, changes);
  }

  private void assertMatches(Path stock, JsonNode expected, List<String> changes) {
    List<Object> command = new ArrayList<>(List.of("fit", stock.resolve("model.yaml")));
    changes.forEach(change -> command.addAll(List.of("--set", change)));
    Results fit = Product.results(folder.resolve("fit"), command.toArray());

    assertThat(fit.objective()).isCloseTo(expected.get("objective").asDouble(), within(1e-3));
    for (String quantity : List.of("ssb", "fbar", "recruitment")) {
      Map<Integer, Double> estimates = fit.totals(quantity, "estimate");
      Map<Integer, Double> errors = fit.totals(quantity, "se");
      assertThat(estimates).hasSize(expected.get("years").size());
      for (int i = 0; i < estimates.size(); i++) {
        int year = expected.get("years").get(i).asInt();
        JsonNode sam = expected.get(quantity);
        assertThat(estimates.get(year))
            .as("%s in %d", quantity, year)
            .isCloseTo(sam.get("estimate").get(i).asDouble(), withinPercentage(0.1));
        assertThat(errors.get(year) / estimates.get(year))
            .as("the SE of log %s in %d", quantity, year)
            .isCloseTo(sam.get("se_log").get(i).asDouble(), withinPercentage(1));
      }
    }
  }
}
