package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

/** Ordinary models that a plain search cannot fit. */
class HardSearchesTest {
  private static FitResult converged(RunRequest request) {
    try (Job job = Product.open(request)) {
      FitResult fit = job.run().fit().result();
      assertThat(fit.convergence().reasons()).isEmpty();
      return fit;
    }
  }

  private static FitResult integrated(Path model) {
    return converged(RunRequest.of("fit", model).withSet("process_errors", "integrate"));
  }

  // The objectives here are from an engine with another schedule, start and Hessian.
  @Test
  void recruitmentIsIntegratedOutOfAModelWithoutSurvivalError() {
    assertThat(integrated(Product.example("cisco/scaa.yaml")).objective())
        .isCloseTo(-1835.822523, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cisco/scsa.yaml",
        "snapper/model.yaml",
        "weighting/model.yaml",
        "whitefish/sca.yaml"
      })
  void soItIsOutOfTheOtherPenalisedExamples(String example) {
    assertThat(integrated(Product.example(example)).components()).containsKey("laplace");
  }

  @Test
  void mortalityThatDeviatesByAgeIsFittedToLogisticNormalSamples() {
    RunRequest request =
        RunRequest.of("fit", Product.shared("faults/search/m-by-age-not-converged/model.json"));
    assertThat(converged(request).convergence().restarts()).isZero();
  }

  @Test
  void aLargeModelStartsFromItsJointMode() {
    assertThat(
            integrated(Product.shared("faults/search/stages-too-wide/lengths/model.yaml"))
                .objective())
        .isCloseTo(273078.861844, within(1e-5));
  }

  @Test
  void aFisherysOwnIndexFallsBackOnItsShareOfF() {
    FitResult fit =
        converged(
            RunRequest.of(
                    "fit", Product.shared("faults/search/fishery-index-cannot-start/model.yaml"))
                .withSet("search.restarts", "0"));
    assertThat(fit.objective()).isCloseTo(131.529639, within(1e-5));
    assertThat(fit.warnings()).anyMatch(text -> text.contains("fleets.catch.index.relative_to"));
  }

  @Test
  void crabAreSelectedAtAKnifeEdgeUnderALogisticNormal() {
    FitResult fit =
        converged(
            RunRequest.of(
                    "fit",
                    Product.CHECKOUT.resolve("distribution/src/test/resources/models/crab.yaml"))
                .withData(Product.shared("stocks/norton-sound-red-king-crab"))
                .withLikelihood("logistic-normal-ar1")
                .withSet("search.restarts", "0"));
    assertThat(fit.parameters())
        .filteredOn(ParameterEstimate::atBound)
        .extracting(ParameterEstimate::label)
        .containsExactly("fleets.summer_com.selectivity.slope");
  }
}
