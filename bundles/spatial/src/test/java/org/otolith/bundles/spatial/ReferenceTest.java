package org.otolith.bundles.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.api.math.Vectors;

/** The model without randomness, on the real grid, against an independent implementation. */
class ReferenceTest {
  @ParameterizedTest
  @CsvSource({"gravity, as-printed", "gravity, as-coded", "random, as-printed"})
  void matchesToTheLastPrintedDigit(String fishing, String density) throws IOException {
    Path shared = Path.of(System.getProperty("otolith.shared"));
    Path file = shared.resolve("reference/snapper-spatial.csv");
    assumeTrue(Files.exists(file), "the reference data are absent");
    Inputs inputs = Grids.read(shared.resolve("stocks/gulf-red-snapper-spatial"));
    String yaml =
        "{randomness: none, fishing: " + fishing + ", movement: {density: " + density + "}}";
    History history = Grids.history(inputs, yaml, 1);
    Map<String, NavigableMap<Integer, Double>> truth =
        new SpatialStock(history, Map.of(), Map.of()).truth();
    Design design = Grids.design("{effort_share: 0.02, catch_share: 0.1}");
    Chance expected = new Chance(new SplittableRandom(1), false);
    List<String> rows =
        Files.readAllLines(file).stream()
            .filter(row -> row.startsWith(fishing + "," + density))
            .toList();
    assertThat(rows).hasSize(6);
    for (String row : rows) {
      double[] reference =
          Stream.of(row.split(",")).skip(2).mapToDouble(Double::parseDouble).toArray();
      int year = (int) reference[0];
      double[] ours =
          DoubleStream.concat(
                  Stream.of("ssb", "biomass", "yield", "catch_numbers", "cpue")
                      .mapToDouble(id -> truth.get(id).get(year)),
                  DoubleStream.of(
                      Vectors.sum(design.surveyAges(history.year(year), expected)) / 50,
                      Vectors.sum(design.fisheryAges(history.year(year), expected))))
              .toArray();
      for (int i = 0; i < ours.length; i++) {
        assertThat(ours[i])
            .as("column %s of %s", i + 4, row)
            .isCloseTo(reference[i + 1], withinPercentage(5e-6));
      }
    }
  }
}
