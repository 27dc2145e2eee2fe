package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otolith.distribution.FutureFaultsTest.estimate;
import static org.otolith.distribution.FutureFaultsTest.logSd;
import static org.otolith.distribution.FutureFaultsTest.row;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Forecasts of real state-space assessments, against those of SAM and WHAM. */
class StateSpaceFutureTest {
  @TempDir Path work;
  private int runs;

  private Results project(Path model, Object... flags) {
    return Product.results(
        work.resolve("run-" + runs++),
        Stream.concat(Stream.of("project", model), Stream.of(flags)).toArray());
  }

  private Path importedCod() {
    Product.run("import", Product.shared("formats/lowestoft/nscod"), "--out", work.resolve("cod"))
        .assertStatus(0);
    return work.resolve("cod/model.yaml");
  }

  /** With 400 futures, an SD from the interval's ends errs by 5%. */
  @Test
  void importedCodHasItsInterimYearItsProcessErrorAndAScenario() {
    Results results =
        project(importedCod(), "--interim-catch", 45_000, "--f", "recent", "--draws", 400);
    assertThat(estimate(results, "catch", 2015)).isEqualTo(45_000);
    assertThat(results.csv("catch_options.csv").get(0)).containsEntry("year", "2016");
    assertThat(results.json().at("/projection/fishing_years").toString()).isEqualTo("[2012,2014]");
    assertThat(results.json().at("/projection/recruitment").asText())
        .isEqualTo("resample (last 10, central true)");
    assertThat(logSd(results, "ssb", 2016)).isCloseTo(0.159, withinPercentage(15));
    assertThat(results.warnings())
        .anyMatch(text -> text.contains("above every past spawning stock"))
        .noneMatch(text -> text.contains("random walk"));
  }

  @Test
  void walksThatGoOnForDecadesAreWarnedOf() throws IOException {
    importedCod();
    Path file =
        Files.writeString(
            work.resolve("mse.yaml"),
            "{format: 1, model: cod/model.yaml, simulations: 5, recruitment: fitted, policies:"
                + " [{rule: constant-f, f: 0.3}]}");
    assertThat(Product.results(work.resolve("mse"), "mse", file).warnings())
        .anyMatch(text -> text.startsWith("Recruitment is a random walk"))
        .anyMatch(text -> text.matches("A random walk .* fleets.catch.fishing.intensity\\. .*"));
  }

  /** SAM's medians of 20,000 futures. */
  @Test
  void codIsForecastAsSamDoes() {
    Results results =
        project(
            Product.shared("faults/future/forecast-defaults/closest.json"),
            "--f",
            0.3,
            "--biology-years",
            5,
            "--average-years",
            1,
            "--draws",
            200,
            "--set",
            "management.recruitment={type: resample, from: 2008, to: 2017}");
    double[] catches = {60_255, 67_246, 69_394};
    double[] ssb = {217_716, 235_263, 264_342};
    for (int i = 0; i < ssb.length; i++) {
      assertThat(Results.number(row(results, "catch", 2018 + i), "median"))
          .isCloseTo(catches[i], withinPercentage(5));
      assertThat(Results.number(row(results, "ssb", 2018 + i), "median"))
          .isCloseTo(ssb[i], withinPercentage(5));
    }
  }

  /** WHAM gives 1,070 with a log SE of 0.506. With 200 futures that errs by 7%. */
  @Test
  void yellowtailIsForecastAsWhamDoes() {
    Results results =
        project(
            Product.shared("faults/future/yellowtail-survival-error/model.json"),
            "--f",
            "recent",
            "--average-years",
            1,
            "--biology-years",
            5,
            "--draws",
            200);
    assertThat(estimate(results, "ssb", 2017)).isCloseTo(1070, withinPercentage(1));
    assertThat(logSd(results, "ssb", 2017)).isCloseTo(0.506, withinPercentage(21));
  }
}
