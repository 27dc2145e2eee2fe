package org.otolith.bundles.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.platform.input.tables.DataReader;

class PublishedValuesTest {
  private static final Path FISH = Path.of(System.getProperty("otolith.shared"), "fish");
  private static final Path BASS = FISH.resolve("west-bearskin-bass-backcalc");

  @BeforeEach
  void needTheRecords() {
    assumeTrue(Files.isDirectory(FISH), "the reference records of fish are absent");
  }

  @Test
  void snapperAgesAreThoseOfQuinnAndDeriso() {
    Path folder = FISH.resolve("hauraki-snapper-alk");
    Prepared prepared = Prepared.of(folder, "fish: {file: '@fish.csv', bin_width: 1}");
    List<Row> published = published(folder.resolve("published_age_comp.csv"));
    for (String column : List.of("age", "proportion", "se")) {
      assertThat(prepared.column("age_proportions", column))
          .containsExactly(Show.column(published, column), within(5e-5));
    }
  }

  @Test
  void bassLengthsAndRegressionsAreOgles() {
    Prepared prepared = bass("fraser-lee");
    List<Row> means = published(BASS.resolve("published_fraser_lee.csv"));
    for (String column : List.of("n", "mean_length", "sd_length")) {
      assertThat(prepared.column("back_calculated_means", column))
          .containsExactly(Show.column(means, column), within(5e-5));
    }
    for (Row line : published(BASS.resolve("published_regressions.csv"))) {
      String key =
          (line.text("response") + "_on_" + line.text("predictor")).replace("capture_", "");
      Map<?, ?> fitted = (Map<?, ?>) prepared.result().values().get(key);
      for (String term : List.of("intercept", "slope")) {
        assertThat((Double) fitted.get(term)).isCloseTo(line.number(term), withinPercentage(1e-4));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "dahl-lea, 32.62096",
    "fraser-lee, 68.68119",
    "scale-proportional, 64.54444",
    "body-proportional, 67.83504"
  })
  void eachMethodGivesOglesFish(String method, double length) {
    Row annulus =
        published(BASS.resolve("radii.csv")).stream()
            .filter(row -> row.number("capture_radius") == 7.57375 && row.number("age") == 1)
            .findFirst()
            .orElseThrow();
    assertThat(bass(method).rows("back_calculated"))
        .filteredOn(row -> row.number("id") == annulus.number("id") && row.number("age") == 1)
        .singleElement()
        .satisfies(row -> assertThat(row.number("length")).isCloseTo(length, within(5e-6)));
  }

  @Test
  void theSiscowetOfImpossibleWeightIsNamed() {
    String file = "fish: {file: '@fish.csv', bin_width: 25}";
    assertThat(Prepared.of(FISH.resolve("superior-siscowet-fish"), file).result().warnings())
        .anyMatch(warning -> warning.matches(".*fish.csv:\\d+: this weight is far.*"));
  }

  private static Prepared bass(String method) {
    return Prepared.of(BASS, "growth: {file: '@radii.csv', years: 1990, method: " + method + "}");
  }

  private static List<Row> published(Path file) {
    return DataReader.readTable(file, TableLayout.of("published", "", "", "")).rows();
  }
}
