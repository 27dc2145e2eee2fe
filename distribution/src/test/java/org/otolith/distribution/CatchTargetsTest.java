package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.run.Specification;
import org.otolith.platform.input.tables.TableWriter;

/** A forecast's targets, in a stock whose biology table says what is landed. */
class CatchTargetsTest {
  @TempDir Path folder;

  /** Half of the fish are landed, at 1.5 times the weight in the catch. */
  private List<Map<String, String>> project(String flags) throws IOException {
    Specification truth = InventedStock.truth(InventedStock.design(1), "");
    StockData data =
        InventedStock.edit(
            InventedStock.observe(InventedStock.draw(truth)),
            TableLayout.BIOLOGY,
            row ->
                Stream.of(row.with("kept", 0.5).with("landed_weight", 1.5 * row.number("weight"))));
    for (Table table : data.tables().values()) {
      TableWriter.write(table, folder.resolve(table.name() + ".csv"));
    }
    Path model =
        Files.writeString(
            folder.resolve("model.yaml"),
            """
        format: 1
        population: {type: age-structured, initial_abundance: earlier-recruits, recruitment: {type: mean, sd: 0.5}}
        fleets:
          fishery:
            fishing: free
            selectivity: logistic
            retention_column: kept
            retained_weight_column: landed_weight
            catch: {unit: weight, sd: 0.02, part: all}
            age_comp: {part: all}
          survey: {timing: 0.5, selectivity: logistic, index: {unit: numbers, sd: 0.05}, age_comp: {}}
        """);
    Stream<Object> words =
        Stream.concat(Stream.of("project", model, "--draws", 21), Stream.of(flags.split(" ")));
    return Product.results(folder.resolve("out"), words.toArray()).csv("projection.csv");
  }

  private static double at(
      List<Map<String, String>> rows, String quantity, int ahead, String column) {
    return rows.stream()
        .filter(
            row ->
                row.get("quantity").equals(quantity)
                    && Results.number(row, "year") == InventedStock.LAST + ahead)
        .mapToDouble(row -> Results.number(row, column))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void eachFutureTakesATotalCatchOfWhichTheTablesShareIsLanded() throws IOException {
    List<Map<String, String>> rows = project("--catch-of all --f catch=80/0.2/x0.5");
    for (String column : List.of("estimate", "lower", "upper")) {
      assertThat(at(rows, "catch", 1, column)).isCloseTo(60, within(1e-5));
      assertThat(at(rows, "discards", 1, column)).isCloseTo(20, within(1e-5));
      assertThat(at(rows, "fbar", 3, column)).isCloseTo(0.1, within(1e-9));
    }
  }

  @Test
  void theMedianMeetsATargetAndTheFuturesKeepTheirSpread() throws IOException {
    List<Map<String, String>> rows = project("--targets median --f catch=60/0.2/x0.5");
    assertThat(at(rows, "catch", 1, "median")).isCloseTo(60, within(1e-4));
    assertThat(at(rows, "catch", 1, "upper")).isGreaterThan(60.1);
    assertThat(at(rows, "fbar", 2, "median")).isCloseTo(0.2, within(1e-9));
    assertThat(at(rows, "fbar", 2, "upper")).isGreaterThan(0.201);
    assertThat(at(rows, "fbar", 3, "upper"))
        .isCloseTo(at(rows, "fbar", 2, "upper") / 2, within(1e-9));
  }
}
