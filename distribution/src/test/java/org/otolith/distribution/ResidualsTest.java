package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.api.data.Table;
import org.otolith.api.result.ProcessStep;
import org.otolith.api.result.Residual;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;
import org.otolith.platform.input.tables.TableWriter;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

/** Shows by simulation what residuals are like under the true model, and under a wrong one. */
class ResidualsTest {
  private static final Path TRUTH =
      Product.CHECKOUT.resolve("distribution/src/test/resources/diagnostics/truth.yaml");
  private static final int REPLICATES = 12;

  private static Job open() {
    return Product.open(RunRequest.of("fit", TRUTH).withData(Product.example("snapper")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "integrate | multinomial | false",
        "penalise | multinomial | false",
        "penalise | multinomial | true",
        "integrate | {type: dirichlet-multinomial-linear, theta: 0.5} | false",
        "penalise | {type: logistic-normal-ar1, sigma: 0.4, phi: 0.5} | false"
      })
  void areIndependentStandardNormalsUnderTheTrueModel(
      String processErrors, String likelihood, boolean freeIntensities) {
    try (Job job = open()) {
      Run run = job.run();
      Specification truth =
          run.model().with("process_errors", processErrors).withLikelihood(likelihood);
      Specification estimator =
          freeIntensities ? truth.with("fleets.fishery.fishing", "free") : truth;
      Map<String, List<Double>> pooled = new TreeMap<>();
      for (int replicate = 0; replicate < REPLICATES; replicate++) {
        RandomGenerator random = run.random("test", replicate);
        Fit fit =
            run.fit(
                estimator.withData(truth.drawProcesses(Map.of(), random).simulate(random)),
                FitOptions.labelled("fit").withoutStandardErrors());
        assertThat(fit.result().convergence().converged()).isTrue();
        for (Residual each : fit.oneStepAhead(random)) {
          pooled.computeIfAbsent(each.series().path(), path -> new ArrayList<>()).add(each.value());
        }
        for (ProcessStep step :
            fit.specification().evaluate(fit.drawStates(random)).processSteps()) {
          pooled
              .computeIfAbsent(step.process(), name -> new ArrayList<>())
              .add(step.deviation() / step.sd());
        }
      }
      // A free intensity uses up its year's catch.
      assertThat(pooled.containsKey("fleets.fishery.catch")).isEqualTo(!freeIntensities);
      assertThat(pooled)
          .containsKeys(
              "fleets.fishery.index",
              "fleets.fishery.age_comp",
              "fleets.survey.age_comp",
              "population.recruitment");
      pooled.forEach(ResidualsTest::assertWhiteNoise);
    }
  }

  /**
   * Allows four standard errors. Lag 1 is the next age or year, and lag 10 the same age a year on.
   */
  private static void assertWhiteNoise(String name, List<Double> residuals) {
    double[] z = residuals.stream().mapToDouble(Double::doubleValue).toArray();
    double error = 1 / Math.sqrt(z.length);
    DescriptiveStatistics sample = new DescriptiveStatistics(z);
    assertThat(sample.getMean()).as("mean of %s", name).isCloseTo(0, within(4 * error));
    assertThat(sample.getStandardDeviation())
        .as("SD of %s", name)
        .isCloseTo(1, within(4 * error / Math.sqrt(2)));
    for (int lag : new int[] {1, 10, 11}) {
      double correlation =
          IntStream.range(lag, z.length)
              .mapToDouble(i -> z[i] * z[i - lag])
              .average()
              .orElseThrow();
      assertThat(correlation)
          .as("correlation of %s at lag %d", name, lag)
          .isCloseTo(0, within(4 * error));
    }
    assertThat(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(new NormalDistribution(), z))
        .as("normality of %s", name)
        .isLessThan(2.2 * error);
  }

  @Test
  void aProcessWithATinySdHasStandardNormalResiduals(@TempDir Path folder) throws IOException {
    Results results =
        Product.results(
            folder.resolve("out"),
            "residuals",
            TRUTH,
            "--data",
            simulated(folder),
            "--set",
            "process_errors=integrate",
            "--set",
            "population.survival_error={sd: 1e-3}");
    // The data say nothing of such steps, so their draw is one from the process itself.
    assertWhiteNoise(
        "survival",
        results.csv("residuals.csv").stream()
            .filter(row -> row.containsValue("population.survival_error"))
            .map(row -> Results.number(row, "residual"))
            .toList());
  }

  private static Path simulated(Path folder) throws IOException {
    Path data = Files.createDirectory(folder.resolve("data"));
    try (Job job = open()) {
      RandomGenerator random = job.run().random("test", 0);
      for (Table table :
          job.run().model().drawProcesses(Map.of(), random).simulate(random).tables().values()) {
        TableWriter.write(table, data.resolve(table.name() + ".csv"));
      }
    }
    return data;
  }

  @Test
  void theCommandPassesTheTrueModelAndFailsWrongOnes(@TempDir Path folder) throws IOException {
    Path data = simulated(folder);
    Function<String, Map<String, String>> verdicts =
        set ->
            Product.results(
                    folder.resolve("out"),
                    "residuals",
                    TRUTH,
                    "--data",
                    data,
                    "--set",
                    "process_errors=integrate",
                    "--set",
                    set)
                .checks();
    assertThat(verdicts.apply("name=True"))
        .containsEntry("One-step-ahead residuals", "pass")
        .containsEntry("Process residuals", "pass");
    assertThat(verdicts.apply("fleets.survey.selectivity.midpoint=2.5"))
        .containsEntry("One-step-ahead residuals", "fail");
    assertThat(verdicts.apply("population.recruitment.sd=0.15"))
        .containsEntry("Process residuals", "fail");
  }
}
