package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Imports ASAP3 files, fits them, and compares the results with ASAP's or with a known truth. */
class AsapTest {
  private static final Path SIMULATED =
      Product.CHECKOUT.resolve("bundles/import-asap/src/test/resources/simulated.dat");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"gb-haddock", "gom-haddock", "mackerel", "snema-yellowtail", "summer-flounder"})
  void aRealFileKeepsItsTotalsAndGivesAsapsStock(String name) {
    Path source = Product.shared("formats/asap/" + name);
    Results stock = Product.results(folder.resolve("stock"), "import", source);
    JsonNode facts = Results.readJson(source.resolve("facts.json"));
    assertMatches(
        byFleet(stock, "catch.csv", row -> Double.parseDouble(row.get("catch"))),
        facts.get("total_catch_weight_by_fleet"));
    assertMatches(byFleet(stock, "index.csv", row -> 1), facts.get("non_missing_values_by_index"));
    Map.of("m", "sum_natural_mortality", "maturity", "sum_maturity")
        .forEach(
            (column, fact) ->
                assertThat(
                        stock.csv("biology.csv").stream()
                            .mapToDouble(row -> Double.parseDouble(row.get(column)))
                            .sum())
                    .isCloseTo(facts.get(fact).asDouble(), within(1e-6)));

    List<Double> ssb = ssb(stock);
    assertThat(ssb).hasSize(facts.get("n_years").asInt());
    if (Files.exists(source.resolve("expected.json"))) {
      JsonNode expected = Results.readJson(source.resolve("expected.json")).get("ssb");
      double[] differences =
          IntStream.range(0, ssb.size())
              .mapToDouble(y -> Math.abs(ssb.get(y) / expected.get(y).asDouble() - 1))
              .sorted()
              .toArray();
      // The published run of Georges Bank haddock behaves as if its surveys were at the year's
      // start.
      assertThat(differences[ssb.size() / 2]).isLessThan(name.equals("gb-haddock") ? 0.05 : 0.001);
    }
  }

  /** The file has three kinds of block, shared ones, discards, and a linked index in weight. */
  @Test
  void exactDataGiveTheTrueStock() throws IOException {
    assertTruth(Files.readString(SIMULATED), 0.5);
  }

  @Test
  void everyKindOfPenaltyGivesAModelThatConverges() throws IOException {
    String loose =
        "1 1 9 9 1 1 9 9\n1 9 1\n1 1 0 9 9 9 1 1 0 0.02 0.02 1\n1 0.2 1 9\n# Guesses\n1\n";
    String text =
        Files.readString(SIMULATED)
            .replaceFirst("(?s)(?<=# Penalties\n).*?# Guesses\n1\n", loose)
            .replace("1 2 2 2 1 -1 1 -1", "1 2 2 2 1 3 1 3")
            .replace("\n1 1000 1\n", "\n1 1000 0.8\n");
    assertTruth(text, 15);
    assertTruth(
        text.replace("# Guesses\n1", "# Guesses\n2")
            .replace("1 2 2 2 1 3 1 3", "1 2 2 2 -1 3 1 -3"),
        15);
  }

  @Test
  void anEquilibriumStartAndAChangingSdFollowTheirEquations() {
    Path model =
        Product.results(folder.resolve("stock"), "import", SIMULATED)
            .folder()
            .resolve("model.yaml");
    Results fit =
        Product.results(
            folder.resolve("fit"),
            "fit",
            model,
            "--set",
            "population.initial_abundance=equilibrium",
            "--set",
            "population.recruitment.sd={value: 0.3, varies: {type: blocks, starts: [2006]}, for: {2006: 0.9}}");
    Map<Integer, Double> recruits = fit.totals("recruitment", "estimate");
    double logMedian = recruits.values().stream().mapToDouble(Math::log).average().orElseThrow();
    double penalty = 0;
    for (Map.Entry<Integer, Double> year : recruits.entrySet()) {
      double sd = year.getKey() < 2006 ? 0.3 : 0.9;
      penalty +=
          Math.log(2 * Math.PI * sd * sd) / 2
              + Math.pow((Math.log(year.getValue()) - logMedian) / sd, 2) / 2;
    }
    assertThat(fit.json().get("components").get("population.recruitment").asDouble())
        .isCloseTo(penalty, within(1e-6));

    Function<String, double[]> first =
        quantity ->
            fit.csv("estimates.csv").stream()
                .filter(
                    row ->
                        row.get("quantity").equals(quantity)
                            && row.get("year").equals("2001")
                            && row.get("fleet").isEmpty())
                .mapToDouble(row -> Double.parseDouble(row.get("estimate")))
                .toArray();
    double[] numbers = first.apply("numbers");
    double[] f = first.apply("fishing_mortality");
    assertThat(numbers[1]).isCloseTo(Math.exp(logMedian - 0.4 - f[0]), withinPercentage(1e-6));
    assertThat(numbers[4])
        .isCloseTo(
            numbers[3] * Math.exp(-0.2 - f[3]) / -Math.expm1(-0.2 - f[4]), withinPercentage(1e-6));
  }

  private void assertTruth(String text, double percent) throws IOException {
    Path file = Files.writeString(folder.resolve("stock.dat"), text);
    List<Double> ssb = ssb(Product.results(folder.resolve("stock"), "import", file));
    String[] truth =
        text.lines()
            .filter(line -> line.startsWith("# True SSB: "))
            .findFirst()
            .orElseThrow()
            .split(": ", -1)[1]
            .split(" ");
    assertThat(ssb).hasSameSizeAs(truth);
    for (int y = 0; y < truth.length; y++) {
      assertThat(ssb.get(y)).isCloseTo(Double.parseDouble(truth[y]), withinPercentage(percent));
    }
  }

  private List<Double> ssb(Results stock) {
    return List.copyOf(
        Product.results(folder.resolve("fit"), "fit", stock.folder().resolve("model.yaml"))
            .totals("ssb", "estimate")
            .values());
  }

  private static List<Double> byFleet(
      Results stock, String table, ToDoubleFunction<Map<String, String>> value) {
    return List.copyOf(
        stock.csv(table).stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.get("fleet"), LinkedHashMap::new, Collectors.summingDouble(value)))
            .values());
  }

  private static void assertMatches(List<Double> actual, JsonNode expected) {
    assertThat(actual).hasSize(expected.size());
    for (int i = 0; i < actual.size(); i++) {
      assertThat(actual.get(i)).isCloseTo(expected.get(i).asDouble(), withinPercentage(1e-7));
    }
  }
}
