package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otolith.distribution.Results.number;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.input.InputException;
import org.otolith.api.result.Estimate;
import org.otolith.api.run.Fit;
import org.otolith.api.run.Specification;
import org.otolith.api.sampling.DrawsFile;
import org.otolith.api.sampling.Posterior;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

class SampleTest {
  private static final Path STOCK = Product.example("snapper");
  private static final Path MODEL = STOCK.resolve("model.yaml");

  @TempDir private static Path work;
  private static Results sampled;

  /** The lenient targets spare CI a longer run. */
  private static Object[] command(Object... more) {
    return Stream.concat(
            Stream.of(
                "sample",
                MODEL,
                "--chains",
                2,
                "--warmup",
                200,
                "--draws",
                300,
                "--max-rhat",
                1.2,
                "--min-ess",
                30),
            Stream.of(more))
        .toArray();
  }

  @BeforeAll
  static void sample() {
    sampled = Product.results(work.resolve("sampled"), command("--threads", 2));
  }

  @Test
  void estimatesAreTheMediansAndIntervalsOfTheDraws() throws IOException {
    List<Map<String, String>> draws = sampled.csv("draws.csv");
    assertThat(draws).hasSize(600);
    assertThat(draws.get(300))
        .containsAllEntriesOf(Map.of(".chain", "2", ".iteration", "1", ".draw", "301"));
    int year = sampled.totals("ssb", "estimate").lastKey();
    double[] ssb =
        draws.stream().mapToDouble(row -> number(row, "ssb[" + year + "]")).sorted().toArray();
    assertThat(sampled.totals("ssb", "estimate").get(year))
        .isCloseTo((ssb[299] + ssb[300]) / 2, withinPercentage(1e-9));
    assertThat(
            Arrays.binarySearch(ssb, sampled.totals("ssb", "upper").get(year))
                - Arrays.binarySearch(ssb, sampled.totals("ssb", "lower").get(year)))
        .isEqualTo(570);
    for (Map<String, String> parameter : sampled.csv("parameters.csv")) {
      if (!"fixed".equals(parameter.get("role"))) {
        assertThat(
                draws.stream()
                    .filter(
                        row ->
                            number(row, parameter.get("parameter")) < number(parameter, "estimate"))
                    .count())
            .isBetween(295L, 305L);
      }
    }
    assertThat(sampled.json().required("max_rhat").asDouble()).isBetween(0.99, 1.2);
    assertThat(sampled.json().required("min_ess_bulk").asDouble()).isGreaterThan(30);
    assertThat(sampled.json().requiredAt("/loo/elpd").asDouble())
        .isCloseTo(
            sampled.csv("pointwise.csv").stream().mapToDouble(row -> number(row, "elpd_loo")).sum(),
            within(1e-6));
    assertThat(Files.readString(sampled.folder().resolve("report.html")))
        .contains(
            "posterior medians",
            "Traces after warm-up",
            "Priors and posteriors",
            "Posterior predictive checks");
  }

  @Test
  void eachDrawGivesBackItsPoint() {
    try (Job job = Product.open(RunRequest.of("fit", MODEL))) {
      Specification model = job.run().model();
      List<Map<String, Double>> points = DrawsFile.points(sampled.folder(), model, 3);
      assertThat(points).hasSize(3);
      Estimate ssb =
          model.evaluate(points.get(1)).estimates().stream()
              .filter(each -> each.quantity().id().equals("ssb"))
              .findFirst()
              .orElseThrow();
      assertThat(ssb.value())
          .isCloseTo(
              number(sampled.csv("draws.csv").get(200), ssb.cell().label("ssb")),
              withinPercentage(1e-8));
      Specification other = model.with("population.recruitment.steepness", "estimate");
      assertThatThrownBy(() -> DrawsFile.points(sampled.folder(), other, 3))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("steepness");
    }
  }

  @Test
  void pointwiseLikelihoodsHaveTheConstantsThatAicHas() {
    try (Job job = Product.open(RunRequest.of("fit", MODEL))) {
      Fit fit = job.run().fit();
      Posterior posterior = job.run().posterior(fit);
      double[] position = posterior.start().centre();
      Map<String, Double> components =
          fit.specification().evaluate(posterior.point(position)).components();
      double ofData =
          posterior.observations().stream()
              .map(Posterior.Observation::component)
              .distinct()
              .mapToDouble(name -> Objects.requireNonNull(components.get(name)))
              .sum();
      double omitted = fit.result().aic() / 2 - fit.result().objective() - position.length;
      assertThat(Arrays.stream(posterior.values().apply(position).logLikelihoods()).sum())
          .isCloseTo(-ofData - omitted, within(1e-6));
    }
  }

  @Test
  void aRunThatIsKilledResumesToTheSameDrawsOnOtherThreads(@TempDir Path folder) throws Exception {
    Object[] command = command("--threads", 1, "--out", folder.resolve("out"));
    Process process =
        Launcher.command(folder, command)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      while (process.isAlive() && !hasCheckpoint(folder.toFile())) {
        Thread.sleep(10);
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(folder.resolve("out")).doesNotExist();
    Product.run(command).assertStatus(0);
    assertThat(folder.resolve("out/draws.csv"))
        .hasSameBinaryContentAs(sampled.folder().resolve("draws.csv"));
  }

  @Test
  void chainsThatHaveNotConvergedExitThreeAndSayWhy() {
    Path out = work.resolve("short");
    Execution run =
        Product.run(
            "sample",
            MODEL,
            "--sampler",
            "metropolis",
            "--thin",
            2,
            "--warmup",
            20,
            "--draws",
            20,
            "--max-draws",
            40,
            "--min-ess",
            10,
            "--out",
            out);
    run.assertStatus(3);
    assertThat(run.out()).contains("R-hat is up to", "effective sample size is down to");
    assertThat(new Results(out).json().required("converged").asBoolean()).isFalse();
    assertThat(new Results(out).json().requiredAt("/sampling/draws").asInt()).isEqualTo(40);
  }

  @Test
  void optionsThatDoNotGoTogetherAreRefused() {
    Map.of(
            "--sampler gibbs",
            "gibbs",
            "--sampler metropolis --metric dense",
            "metric",
            "--draws 100 --max-draws 50",
            "max_draws",
            "--chains 0",
            "chains")
        .forEach(
            (flags, named) -> {
              Execution run =
                  Product.run(
                      Stream.concat(
                              Stream.of("sample", MODEL, "--out", work.resolve("none")),
                              Stream.of(flags.split(" ", -1)))
                          .toArray());
              run.assertStatus(2);
              assertThat(run.err()).contains(named);
            });
  }

  private static boolean hasCheckpoint(File file) {
    File[] inside = file.listFiles();
    return inside == null
        ? file.getName().equals("state")
        : Stream.of(inside).anyMatch(SampleTest::hasCheckpoint);
  }
}
