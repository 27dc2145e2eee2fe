package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.input.InputException;
import org.otolith.api.result.FitResult;
import org.otolith.api.run.Outcome;
import org.otolith.api.run.Run;
import org.otolith.platform.host.Folders;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.Otolith;
import org.otolith.platform.run.RunRequest;

/** Otolith as a Java program sees it. */
class EmbeddingTest {
  private static final Path MODEL = Product.example("whitefish/sca.yaml");
  private static final RunRequest FIT = RunRequest.of("fit", MODEL);

  @TempDir private Path work;

  @Test
  void anEmbeddedFitIsTheCommandLines() {
    FitResult fit = Product.otolith().fit(MODEL);
    assertThat(fit.convergence().converged()).isTrue();
    assertThat(fit.objective())
        .isEqualTo(Product.results(work.resolve("out"), "fit", MODEL).objective());
  }

  @Test
  void aRequestSurvivesJson() throws IOException {
    RunRequest request = FIT.withSet("last_year", "2010").withOption("peels", "5").withOut(work);
    ObjectMapper json = new ObjectMapper();
    assertThat(json.readValue(json.writeValueAsString(request), RunRequest.class))
        .isEqualTo(request);
  }

  @Test
  void tasksGiveTheSameOnAnyThreadsAndOneFailureStopsNoOther() {
    List<Outcome<Double>> alone = draws(1);
    assertThat(draws(4)).isEqualTo(alone);
    assertThat(alone.get(3).failure()).contains("the fourth");
    assertThat(alone.stream().map(Outcome::value).flatMap(Optional::stream))
        .hasSize(19)
        .doesNotHaveDuplicates();
  }

  @Test
  void streamsOfNeighbouringSeedsPurposesAndReplicatesAreUncorrelated() {
    int n = 10_000;
    try (Job one = Product.open(FIT.withSeed(1));
        Job two = Product.open(FIT.withSeed(2))) {
      double[] base = one.run().random("a", 0).doubles(n).toArray();
      for (var other :
          List.of(two.run().random("a", 0), one.run().random("b", 0), one.run().random("a", 1))) {
        assertThat(new PearsonsCorrelation().correlation(base, other.doubles(n).toArray()))
            .isCloseTo(0, within(4 / Math.sqrt(n)));
      }
    }
  }

  @Test
  void withoutItsJarAFeatureIsGoneAndTheRestWorks() throws IOException {
    Path bundles = Files.createDirectories(work.resolve("home/bundles"));
    for (Path jar : Folders.list(Product.HOME.resolve("bundles"))) {
      if (!jar.getFileName().toString().matches("otolith-(dirichlet|report-html)-.*")) {
        Files.copy(jar, bundles.resolve(jar.getFileName()));
      }
    }
    try (Otolith reduced = Otolith.start(bundles.getParent())) {
      assertThatThrownBy(() -> reduced.fit(FIT.withLikelihood("dirichlet")))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("dirichlet");
      Path out = reduced.run(FIT.withOut(work.resolve("out"))).folder().orElseThrow();
      assertThat(out.resolve("estimates.csv")).isNotEmptyFile();
      assertThat(out.resolve("report.html")).doesNotExist();
    }
  }

  private static List<Outcome<Double>> draws(int threads) {
    try (Job job = Product.open(FIT.withThreads(threads))) {
      Run run = job.run();
      return run.parallel(
          "draws",
          20,
          index -> {
            if (index == 3) {
              throw new IllegalStateException("the fourth");
            }
            return run.random("draw", index).nextDouble();
          });
    }
  }
}
