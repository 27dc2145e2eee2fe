package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.platform.host.Folders;

/** Studies and closed loops on a real cluster must give what they give on one machine. */
@EnabledIfSystemProperty(named = "otolith.spark", matches = ".+", disabledReason = "needs -Pspark")
class SparkTest {
  /**
   * A third party's scheme. On an executor it leaves a mark, if Spark's classes are out of its
   * reach, and then waits at a gate, so that the test knows both workers to be in mid-replicate.
   */
  private static final String GATED_SCHEME =
      """
      public double[] initial(Settings settings, List<Sampling> samples) {
        Path here = Path.of("").toAbsolutePath();
        Path gate = Path.of(settings.text("gate"));
        boolean working = StackWalker.getInstance().walk(frames ->
            frames.anyMatch(frame -> frame.getMethodName().equals("compute")));
        if (working && here.startsWith(gate.getParent().resolve("cluster"))) {
          try {
            ClassLoader platform = Plugin.class.getClassLoader();
            if (platform.getResource("org/apache/spark/SparkContext.class") != null) {
              throw new IllegalStateException("Spark's classes are within reach");
            }
            Files.writeString(here.getParent().getParent().resolve("busy"), "");
            while (!Files.exists(gate)) { Thread.sleep(20); }
          } catch (IOException | InterruptedException e) { throw new IllegalStateException(e); }
        }
        return samples.stream().mapToDouble(sample -> Math.sqrt(sample.fish())).toArray();
      }
      """;

  @TempDir Path folder;

  @Test
  void losingAWorkerChangesNoResult() throws Exception {
    Path plugins = folder.resolve("plugins");
    TestBundle.of(
            "root",
            WeightingScheme.class,
            "root",
            "Option.text(\"gate\", \"A file.\")",
            GATED_SCHEME)
        .writeTo(plugins);
    Path inputs = Files.createDirectory(folder.resolve("my inputs"));
    Path gate = folder.resolve("gate");
    Path study = Studies.small(inputs, "root: {weighting: {type: root, gate: '" + gate + "'}}");
    Results local =
        Product.results(
            folder.resolve("local"), "study", study, "--replicates", 6, "--plugins", plugins);

    try (SparkCluster cluster =
        new SparkCluster(Files.createDirectory(folder.resolve("cluster")))) {
      cluster.startMaster();
      Process run =
          cluster.start(
              "study",
              Launcher.command(
                  folder,
                  "study",
                  "my inputs/study.yaml",
                  "--replicates",
                  6,
                  "--plugins",
                  plugins,
                  "--spark",
                  cluster.url(),
                  "--out",
                  "spark"));
      cluster.await(
          "the driver", () -> !run.isAlive() || cluster.log("master").contains("Registered app"));
      // The executors can have only what was shipped to them.
      Folders.delete(inputs);
      Folders.delete(plugins);
      cluster.startWorkers(2);
      cluster.await(
          "both workers to be busy",
          () ->
              !run.isAlive()
                  || IntStream.of(0, 1)
                      .allMatch(i -> Files.exists(cluster.workFolder(i).resolve("busy"))));
      assertThat(run.isAlive()).as(cluster.log("study")).isTrue();

      cluster.kill(0);
      Files.createFile(gate);
      cluster.await("the study", () -> !run.isAlive());

      assertThat(run.exitValue()).as(cluster.log("study")).isZero();
      assertThat(cluster.log("master")).contains("Removing worker");
      assertThat(cluster.log("master") + cluster.log("worker1"))
          .doesNotContain("Bound MasterWebUI", "Bound WorkerWebUI");
      assertThat(local.json().get("fits_converged").asInt()).isEqualTo(12);
      for (String file : List.of("replicates.csv", "summary.csv")) {
        assertThat(folder.resolve("spark").resolve(file))
            .hasSameBinaryContentAs(local.folder().resolve(file));
      }
      assertClosedLoopAgrees(cluster);
    }
  }

  private void assertClosedLoopAgrees(SparkCluster cluster) throws Exception {
    Object[] words = {
      "mse",
      Product.example("cisco/mse-closed-loop.yaml"),
      "--set",
      "simulations=3",
      "--set",
      "years=6",
      "--set",
      "assessment.every=3"
    };
    Process run =
        cluster.start(
            "mse",
            Launcher.command(
                folder,
                Stream.concat(
                        Stream.of(words), Stream.of("--spark", cluster.url(), "--out", "spark-mse"))
                    .toArray()));
    Results local = Product.results(folder.resolve("local-mse"), words);
    cluster.await("the closed loop", () -> !run.isAlive());

    assertThat(run.exitValue()).as(cluster.log("mse")).isZero();
    assertThat(folder.resolve("spark-mse/mse.csv"))
        .hasSameBinaryContentAs(local.folder().resolve("mse.csv"));
  }
}
