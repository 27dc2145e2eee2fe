package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Forecasts of imported assessments, against SAM's from 100,000 draws. */
class SamForecastTest {
  private static final int DRAWS = Integer.getInteger("otolith.draws", 300);

  /** How many Monte Carlo errors apart the two may be, in any of some hundreds of comparisons. */
  private static final double ERRORS = 4;

  /** The standard error of a normal sample's 2.5% quantile, over that of its median. */
  private static final double TAIL = 2.13;

  private static final Map<String, String> QUANTITIES =
      Map.of("fbar", "fbar", "catch", "total_catch", "landings", "catch", "ssb", "ssb");

  @TempDir Path folder;

  /**
   * SAM's first target is for the model's last year, which has a catch in plaice and none in
   * whiting.
   */
  @ParameterizedTest
  @CsvSource({
    "irish-sea-plaice, fscale",
    "north-sea-whiting, fscale",
    "north-sea-whiting, catchval"
  })
  void mediansAndIntervalsAgreeWithinMonteCarloError(String name, String firstTarget) {
    Path files = Product.shared("formats/sam/" + name);
    List<JsonNode> options =
        Results.readJson(files.resolve("expected.json"))
            .requiredAt("/forecasts/options")
            .valueStream()
            .filter(option -> option.at("/targets/0").has(firstTarget))
            .toList();
    Path stock = Product.results(folder.resolve("stock"), "import", files).folder();
    JsonNode targets = options.get(0).get("targets");
    List<Object> command =
        new ArrayList<>(
            List.of(
                "project",
                stock.resolve("model.yaml"),
                "--draws",
                DRAWS,
                "--years",
                targets.size() - 1));
    command.addAll(
        List.of("--targets median --catch-of all --average-years 1 --biology-years 5".split(" ")));
    command.addAll(
        List.of(
            "--f",
            options.stream().map(SamForecastTest::inWords).collect(Collectors.joining(","))));
    if (firstTarget.equals("catchval")) {
      command.addAll(List.of("--interim-catch", targets.get(0).get(firstTarget).asText()));
    }
    List<Map<String, String>> rows =
        Product.results(folder.resolve("project"), command.toArray()).csv("projection.csv");

    List<String> labels = rows.stream().map(row -> row.get("option")).distinct().toList();
    assertThat(labels).hasSameSizeAs(options);
    for (int i = 0; i < labels.size(); i++) {
      String label = labels.get(i);
      assertAgree(
          rows.stream().filter(row -> row.get("option").equals(label)).toList(), options.get(i));
    }
  }

  private static void assertAgree(List<Map<String, String>> rows, JsonNode sam) {
    List<String> years = sam.get("years").valueStream().map(JsonNode::asText).toList();
    QUANTITIES.forEach(
        (theirs, ours) -> {
          List<Map<String, String>> own =
              rows.stream()
                  .filter(
                      row -> row.get("quantity").equals(ours) && years.contains(row.get("year")))
                  .toList();
          assertThat(own).hasSizeGreaterThanOrEqualTo(years.size() - 1);
          for (Map<String, String> row : own) {
            int year = years.indexOf(row.get("year"));
            JsonNode expected = sam.get(theirs);
            double error =
                expected.get("mc_se_of_median").get(year).asDouble()
                    / expected.get("median").get(year).asDouble()
                    * Math.sqrt(1 + sam.get("draws").asDouble() / DRAWS);
            for (String column : List.of("median", "lower", "upper")) {
              assertThat(
                      Math.log(
                          Results.number(row, column) / expected.get(column).get(year).asDouble()))
                  .as("the %s of %s", column, row)
                  .isCloseTo(0, within(ERRORS * error * (column.equals("median") ? 1 : TAIL)));
            }
          }
        });
  }

  private static String inWords(JsonNode option) {
    return option
        .get("targets")
        .valueStream()
        .skip(1)
        .map(
            target ->
                target.has("fscale")
                    ? "x" + target.get("fscale")
                    : target.has("fval")
                        ? target.get("fval").toString()
                        : "catch=" + target.get("catchval"))
        .collect(Collectors.joining("/"));
  }
}
