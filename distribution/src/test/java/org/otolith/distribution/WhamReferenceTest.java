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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.math.Vectors;
import org.otolith.distribution.benchmark.cases.Wham;

/** Fits WHAM's models of three real stocks from Otolith's own starts, and compares the results. */
class WhamReferenceTest {
  private static final String YELLOWTAIL = "yellowtail-wham";

  @TempDir Path folder;

  static Stream<Arguments> models() throws IOException {
    return Wham.references().stream().map(each -> Arguments.of(each.stock(), each.fit()));
  }

  @ParameterizedTest
  @ValueSource(strings = {YELLOWTAIL, "gom-haddock-wham", "black-sea-bass-wham"})
  void everyFitHasAModelFile(String stock) {
    assertThat(Results.readJson(data(stock).resolve("expected.json")).get("fits").fieldNames())
        .toIterable()
        .isNotEmpty()
        .allMatch(fit -> Files.exists(new Wham.Reference(stock, fit).model()));
  }

  @ParameterizedTest
  @MethodSource("models")
  void matchesWham(String stock, String name) {
    JsonNode wham = expected(stock, name);
    Results fit = run("fit", stock, name, data(stock));
    assertThat(fit.objective()).isCloseTo(Wham.objective(wham), within(1e-3));
    assertThat(fit.warnings()).isEmpty();
    for (String quantity : List.of("ssb", "fbar", "recruitment")) {
      JsonNode own = wham.get(quantity);
      if (own.has("estimate")) {
        assertMatches(fit, quantity, wham.get("years"), own);
      } else {
        String link = quantity.equals("fbar") ? "_in_" : "_of_";
        own.properties()
            .forEach(
                part ->
                    assertMatches(
                        fit, quantity + link + part.getKey(), wham.get("years"), part.getValue()));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"survival-iid-dm", "survival-2dar1", "covariate-recruits"})
  void forecastsAsWhamDoes(String name) {
    JsonNode wham = expected(YELLOWTAIL, name).get("forecast");
    List<Map<String, String>> rows =
        run(
                "project",
                YELLOWTAIL,
                name,
                data(YELLOWTAIL),
                "--f",
                "recent",
                "--average-years",
                1,
                "--biology-years",
                5,
                "--draws",
                0)
            .csv("projection.csv");
    for (String quantity : List.of("ssb", "recruitment", "catch")) {
      JsonNode values =
          quantity.equals("catch") ? wham.get(quantity) : wham.get(quantity).get("estimate");
      for (int i = 0; i < values.size(); i++) {
        String year = wham.get("years").get(i).asText();
        assertThat(rows)
            .filteredOn(row -> row.get("quantity").equals(quantity) && row.get("year").equals(year))
            .extracting(row -> Results.number(row, "estimate"))
            .as("%s in %s", quantity, year)
            .singleElement(InstanceOfAssertFactories.DOUBLE)
            .isCloseTo(values.get(i).asDouble(), withinPercentage(0.1));
      }
    }
  }

  /** WHAM's forecast is its fit with more years, in which biology is the mean of the last five. */
  @ParameterizedTest
  @ValueSource(strings = {"survival-iid-dm", "survival-2dar1", "covariate-recruits"})
  void yearsWithoutDataHaveTheStandardErrorsOfWhamsForecast(String name) throws IOException {
    JsonNode wham = expected(YELLOWTAIL, name);
    Path stock = Files.createDirectory(folder.resolve("stock"));
    for (String table : List.of("catch", "index", "age_comp", "biology", "covariates")) {
      Files.copy(data(YELLOWTAIL).resolve(table + ".csv"), stock.resolve(table + ".csv"));
    }
    addMeansOfFiveYears(stock.resolve("biology.csv"));
    Results fit =
        run(
            "fit",
            YELLOWTAIL,
            name,
            stock,
            "--set",
            "last_year=2019",
            "--set",
            "fleets.fleet1.years=[1973, 2019]");
    assertThat(fit.objective()).isCloseTo(Wham.objective(wham), within(1e-3));
    for (String quantity : List.of("ssb", "recruitment")) {
      assertMatches(fit, quantity, wham.at("/forecast/years"), wham.get("forecast").get(quantity));
    }
  }

  /** The file's logistic curves are replaced by those of the reference. */
  @Test
  void anAsapFileIsImportedAsTheModelWithIndependentErrorsOfSurvival() {
    Path stock = folder.resolve("stock");
    Product.results(
        stock,
        "import",
        Product.shared("formats/asap/snema-yellowtail"),
        "--set",
        "state_space=true");
    JsonNode wham = expected(YELLOWTAIL, "survival-iid");
    List<Object> command = new ArrayList<>(List.of("fit", stock.resolve("model.yaml")));
    for (Map.Entry<String, JsonNode> fleet : wham.at("/specification/fleets").properties()) {
      String set = "fleets." + fleet.getKey() + ".selectivity";
      String full = fleet.getValue().at("/selectivity/0/ages_fixed_at_one").toString();
      command.addAll(
          List.of(
              "--set", set + "={type: free, full: " + full + "}", "--set", set + "_scaling=none"));
    }
    Results fit = Product.results(folder.resolve("fit"), command.toArray());
    assertThat(fit.objective()).isCloseTo(Wham.objective(wham), within(1e-3));
    assertMatches(fit, "ssb", wham.get("years"), wham.get("ssb"));
  }

  private static void addMeansOfFiveYears(Path biology) throws IOException {
    List<String> lines = Files.readAllLines(biology);
    List<String> columns = List.of(lines.get(0).split(",", -1));
    Map<String, List<Map<String, String>>> byAge =
        Results.readCsv(biology).stream()
            .filter(row -> Results.number(row, "year") > 2011)
            .collect(Collectors.groupingBy(row -> row.get("age")));
    for (int year = 2017; year <= 2019; year++) {
      for (List<Map<String, String>> rows : byAge.values()) {
        lines.add(
            columns.stream()
                .skip(1)
                .map(
                    column ->
                        "" + Vectors.mean(Vectors.of(rows, row -> Results.number(row, column))))
                .collect(Collectors.joining(",", year + ",", "")));
      }
    }
    Files.delete(biology);
    Files.write(biology, lines);
  }

  private static void assertMatches(Results fit, String quantity, JsonNode years, JsonNode wham) {
    Map<Integer, Double> estimates = fit.totals(quantity, "estimate");
    Map<Integer, Double> errors = fit.totals(quantity, "se");
    assertThat(years).isNotEmpty();
    for (int i = 0; i < years.size(); i++) {
      int year = years.get(i).asInt();
      assertThat(estimates.get(year))
          .as("%s in %d", quantity, year)
          .isCloseTo(wham.get("estimate").get(i).asDouble(), withinPercentage(0.1));
      assertThat(errors.get(year) / estimates.get(year))
          .as("the SE of log %s in %d", quantity, year)
          .isCloseTo(wham.get("se_log").get(i).asDouble(), withinPercentage(1));
    }
  }

  private Results run(String command, String stock, String fit, Path data, Object... flags) {
    return Product.results(
        folder.resolve(command),
        Stream.concat(
                Stream.of(command, new Wham.Reference(stock, fit).model(), "--data", data),
                Stream.of(flags))
            .toArray());
  }

  private static Path data(String stock) {
    return Product.shared("stocks/" + stock);
  }

  private static JsonNode expected(String stock, String fit) {
    return Results.readJson(data(stock).resolve("expected.json")).get("fits").required(fit);
  }
}
