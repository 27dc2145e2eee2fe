package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.result.FitResult;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

/** {@code mse} from each kind of start, in open and closed loops. */
class MseTest {
  private static final String POLICIES = "policies: [{rule: constant-rate, u: [0, 0.1, 0.3]}]";

  @TempDir static Path work;

  private static Path fitted;

  @BeforeAll
  static void fit() {
    fitted =
        Product.results(
                work.resolve("fitted"),
                "fit",
                Product.example("whitefish/sca.yaml"),
                "--weighting",
                "francis")
            .folder();
  }

  private static Path file(String... lines) throws IOException {
    return Files.writeString(
        Files.createTempFile(work, "mse", ".yaml"), "format: 1\n" + String.join("\n", lines));
  }

  private static Results mse(Path file, Object... more) throws IOException {
    Object[] args = Stream.concat(Stream.of("mse", file), Stream.of(more)).toArray();
    return Product.results(Files.createTempDirectory(work, "out"), args);
  }

  private static List<Double> column(Results results, String name) {
    return results.csv("mse.csv").stream().map(row -> Double.valueOf(row.get(name))).toList();
  }

  private static String refusal(Path file, Object... more) {
    Object[] args =
        Stream.concat(Stream.of("mse", file, "--out", work.resolve("refused")), Stream.of(more))
            .toArray();
    return Product.run(args).assertStatus(2).err();
  }

  /** Writes one draw of an unfished two-age stock that never changes, with its biology. */
  private static Path steadyDraws(String numbers) throws IOException {
    Path folder = Files.createTempDirectory(work, "draws");
    Files.writeString(folder.resolve("biology.csv"), "age,weight,maturity\n1,1,1\n2,1,1\n");
    return Files.writeString(
        folder.resolve("draws.csv"),
        "m,sel_1,sel_2,f_2002,recruitment_2001,recruitment_2002,ssb_2001,ssb_2002,"
            + numbers
            + "\n"
            + Math.log(2)
            + ",1,1,0,100,100,200,200,100,100\n");
  }

  @Test
  void aReopenedRunIsTheSameFit() {
    try (Job job = Product.open(RunRequest.of("fit", Product.example("snapper/model.yaml")))) {
      FitResult again = job.run().reopen(fitted).result();
      assertThat(again.convergence().converged()).isTrue();
      assertThat(again.objective()).isCloseTo(new Results(fitted).objective(), within(1e-7));
    }
  }

  @Test
  void aFittedRunIsEnoughAndThreadsDoNotMatter() throws IOException {
    Path file = file("simulations: 40", "years: 15", "fishing: {implementation_sd: 0.2}", POLICIES);
    Results one = mse(file, "--posterior", fitted, "--threads", 1);
    Results three = mse(file, "--posterior", fitted, "--threads", 3);
    assertThat(three.csv("mse.csv")).isEqualTo(one.csv("mse.csv"));
    assertThat(three.csv("trajectories.csv")).isEqualTo(one.csv("trajectories.csv"));
    assertThat(column(one, "yield")).isSorted().startsWith(0.0);
    assertThat(column(one, "final_sb")).isSortedAccordingTo(Comparator.reverseOrder());
  }

  @Test
  void aSampledRunGivesItsOwnDraws() throws IOException {
    Path sampled = Files.createDirectories(work.resolve("sampled"));
    Product.run(
        "sample",
        Product.example("whitefish/sca.yaml"),
        "--chains",
        1,
        "--warmup",
        30,
        "--draws",
        20,
        "--out",
        sampled);
    Results results = mse(file("simulations: 50", "years: 5", POLICIES), "--posterior", sampled);
    assertThat(results.json().requiredAt("/mse/stocks").asText())
        .contains("20 draws from the posterior");
    assertThat(column(results, "yield")).isSorted().startsWith(0.0).doesNotHaveDuplicates();
  }

  @Test
  void policiesShareTheirRandomNumbers() throws IOException {
    Path file =
        file(
            "simulations: 30",
            "policies: [{rule: CU, u: 0.1}, {rule: one-threshold-rate, u: 0.1, sb_threshold: 0}]");
    List<Double> yields = column(mse(file, "--posterior", fitted), "yield");
    assertThat(yields.get(0)).isPositive().isEqualTo(yields.get(1));
  }

  @Test
  void statisticsOfASteadyStockAreExact() throws IOException {
    Path file =
        file(
            "simulations: 5",
            "years: 4",
            "recruitment: resample",
            "assessment: {sd: 0}",
            "policies: [{rule: constant-catch, catch: [0, 10]}, {rule: constant-escapement, escapement: 1}]");
    Path draws = steadyDraws("n_1,n_2");
    Results results = mse(file, "--posterior", draws);
    assertThat(column(results, "unfished_sb").get(0)).isCloseTo(200, within(1e-9));
    assertThat(column(results, "yield").get(1)).isEqualTo(10);
    assertThat(column(results, "yield").get(2)).isCloseTo(0, within(1e-9));
    assertThat(column(results, "final_sb").get(0)).isCloseTo(1, within(1e-9));
    assertThat(column(results, "aav")).startsWith(0.0, 0.0);

    Results misjudged =
        mse(
            file,
            "--posterior",
            draws,
            "--set",
            "assumed_unfished.times=0.9",
            "--set",
            "assessment.every=4",
            "--set",
            "fishing.implementation_bias=0.5");
    assertThat(column(misjudged, "yield").get(2))
        .as("half of the first year's surplus of 20, held")
        .isCloseTo(10, within(1e-9));
    assertThat(column(misjudged, "unfished_sb").get(0)).isCloseTo(200, within(1e-9));
  }

  @Test
  void theExampleRunsOnItsOwnData() throws IOException {
    Results results = mse(Product.example("cisco/mse.yaml"), "--set", "simulations=40");
    assertThat(column(results, "yield")).hasSize(56).allMatch(caught -> caught > 0);
    assertThat(Files.readString(results.folder().resolve("report.html")))
        .contains("Yield against risk", "Undominated");
  }

  @Test
  void refitsFollowTheTrueStock() throws IOException {
    Results results =
        mse(
            Product.example("cisco/mse-closed-loop.yaml"),
            "--set",
            "simulations=4",
            "--set",
            "years=7",
            "--set",
            "assessment.every=3");
    assertThat(column(results, "refits")).containsExactly(8.0);
    assertThat(column(results, "failed_refits").get(0)).isLessThanOrEqualTo(2);
    assertThat(column(results, "assessed_ratio").get(0)).isBetween(0.6, 1.6);
  }

  @Test
  void failedRefitsFallBackAndAreCounted() throws IOException {
    String model =
        Files.readString(fitted.resolve("saved/model.yaml")) + "search: {max_iterations: 1}\n";
    Path hurried = Files.createDirectories(work.resolve("hurried/saved"));
    for (String name : List.of("point.csv", "sample_sizes.csv")) {
      Files.copy(fitted.resolve("saved").resolve(name), hurried.resolve(name));
    }
    Files.writeString(
        hurried.resolve("model.yaml"),
        model.replace("data: data", "data: ../../fitted/saved/data"));
    Path file =
        file(
            "simulations: 1",
            "years: 3",
            "assessment: {method: refit, fallback: last-quota}",
            "policies: [{rule: constant-rate, u: 0.1}]");
    Results results = mse(file, "--posterior", hurried.getParent());
    assertThat(column(results, "failed_refits")).containsExactly(2.0);
    assertThat(column(results, "aav")).containsExactly(0.0);
  }

  @Test
  void aSurveyCanSetTheQuota() throws IOException {
    Results results =
        mse(
            Product.example("cisco/mse-closed-loop.yaml"),
            "--set",
            "assessment.method=survey",
            "--set",
            "simulations=40");
    assertThat(column(results, "refits")).containsExactly(0.0);
    assertThat(column(results, "assessed_ratio").get(0)).isBetween(0.7, 1.4);
  }

  @Test
  void badPoliciesAreAllRefusedBeforeTheStockIsRead() throws IOException {
    Path file =
        file(
            "policies:",
            "  - {rule: two-threshold-rate, u: 0.1, sb_lower: 0.5, sb_threshold: 0.3}",
            "  - {rule: constant-rate, u: [0.1, 1.2]}");
    assertThat(refusal(file, "--posterior", "absent.csv"))
        .contains(file + ":3", "sb_lower (0.5) must not be above", file + ":4", "1.2");
  }

  @Test
  void drawsThatDoNotFitTheDataAreRefused() throws IOException {
    Path file = file("recruitment: resample", POLICIES);
    assertThat(refusal(file, "--posterior", steadyDraws("n_1,n_3")))
        .contains("draws.csv:1", "lack the columns n_2", "they have n_3");
    assertThat(refusal(file, "--posterior", work)).contains("not the folder of a run");
    assertThat(refusal(file)).contains("no stock to start from");
  }
}
