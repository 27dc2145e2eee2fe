package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otolith.distribution.InventedStock.parameter;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.data.Cell;
import org.otolith.api.model.Quantity;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.ScalarFit;
import org.otolith.platform.run.RunRequest;

/** Ordinary stocks that have no reference fit: they must converge, and to something believable. */
class RealStocksTest {
  private static FitResult fit(Path model, Path data) {
    FitResult fit = Product.otolith().fit(RunRequest.of("fit", model).withData(data));
    assertThat(fit.convergence().converged()).as("%s", fit.convergence()).isTrue();
    return fit;
  }

  /** Fits a model, whose catches and indices must be fitted about as well as their SDs allow. */
  private static FitResult fitWell(String model, String stock) {
    FitResult fit =
        fit(
            Product.CHECKOUT.resolve("distribution/src/test/resources/models/" + model),
            Product.shared("stocks/" + stock));
    assertThat(fit.parameters()).noneMatch(ParameterEstimate::atBound);
    for (ScalarFit series : fit.scalarFits()) {
      double meanSquare =
          series.points().stream()
              .mapToDouble(point -> point.residual() * point.residual())
              .average()
              .orElseThrow();
      assertThat(Math.sqrt(meanSquare)).as(series.series().path()).isLessThan(1.6);
    }
    assertThat(fit.totals(Quantity.SSB)).allMatch(ssb -> ssb.se() < 0.3 * ssb.value());
    return fit;
  }

  @Test
  void rockSoleMalesDieFasterAndFishingIsLight() {
    FitResult fit = fitWell("rock-sole.yaml", "bering-northern-rock-sole");
    assertThat(fit.warnings()).noneMatch(warning -> warning.contains("'fishery_weight'"));
    double females = parameter(fit, "population.natural_mortality.rate[female]").value();
    assertThat(females).isBetween(0.1, 0.25);
    assertThat(parameter(fit, "population.natural_mortality.rate[male]").value())
        .isBetween(females, 0.3);
    assertThat(fit.totals(Quantity.EXPLOITATION_RATE)).allMatch(rate -> rate.value() < 0.2);
  }

  @Test
  void crabAreSelectedFromTheLegalSizeAndNotFishedInClosedYears() {
    FitResult fit = fitWell("crab.yaml", "norton-sound-red-king-crab");
    assertThat(parameter(fit, "fleets.summer_com.selectivity.midpoint").value())
        .isCloseTo(103.5, within(5.0));
    assertThat(
            InventedStock.value(
                fit.estimates(), Quantity.FBAR, Cell.ofYear(1991).withFleet("summer_com")))
        .isZero();
    assertThat(InventedStock.value(fit.estimates(), "natural_mortality", Cell.ALL.withBin(113.5)))
        .isEqualTo(0.18);
    assertThat(fit.totals(Quantity.FBAR)).allMatch(fbar -> fbar.value() < 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "whitefish-wfm03",
        "cisco-simulated",
        "snapper-simulated",
        "bering-northern-rock-sole",
        "norton-sound-red-king-crab"
      })
  void theStartingModelFits(String stock, @TempDir Path folder) {
    assertStartingModelFits(Product.shared("stocks/" + stock), folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"whitefish", "cisco"})
  void theStartingModelFitsTheExamples(String example, @TempDir Path folder) {
    assertStartingModelFits(Product.example(example), folder);
  }

  private static void assertStartingModelFits(Path data, Path folder) {
    Path model = folder.resolve("model.yaml");
    Product.run("init", data, "--out", model).assertStatus(0);
    double meanF =
        fit(model, data).totals(Quantity.FBAR).stream()
            .mapToDouble(Estimate::value)
            .average()
            .orElseThrow();
    assertThat(meanF).isBetween(0.01, 1.0);
  }
}
