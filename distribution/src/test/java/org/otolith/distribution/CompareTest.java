package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareTest {
  private static final Path SCA = Product.example("whitefish/sca.yaml");
  private static final String LINEAR = "dirichlet-multinomial-linear";
  private static final String NORMAL = "logistic-normal-ar1";

  private static final String FIXED_SDS = "--set=parameters.sigma=0.03";

  @TempDir static Path runs;
  @TempDir Path scratch;

  /** Each finished run is named after its likelihood, as {@code --likelihoods} names its fits. */
  @BeforeAll
  static void finishSomeRuns() {
    for (String likelihood : List.of("multinomial", LINEAR, NORMAL)) {
      Product.results(runs.resolve(likelihood), "fit", SCA, "--likelihood", likelihood, FIXED_SDS);
    }
  }

  @Test
  void finishedRunsCompareExactlyAsNewFitsDo() {
    Results fitted =
        compare("new", 0, SCA, "--likelihoods", "multinomial," + LINEAR + "," + NORMAL, FIXED_SDS);
    Results read = compare("read", 0, run("multinomial"), run(LINEAR), run(NORMAL), "--threads", 1);
    for (String table :
        List.of("estimates", "ess", "correlations", "parameters", "components", "summary")) {
      String file = "compare_" + table + ".csv";
      assertThat(read.csv(file)).isNotEmpty().isEqualTo(fitted.csv(file));
    }
    assertThat(column(read, "aic")).isEqualTo(column(fitted, "aic"));
    assertThat(column(fitted, "aic_group")).containsExactly("A", "A", "B");
    assertThat(column(fitted, "aic").get(2)).isEmpty();
    assertThat(column(fitted, "note").get(2)).contains("density of proportions");
    double difference = aic("multinomial") - aic(LINEAR);
    List<Double> deltas =
        column(fitted, "delta_aic").stream().limit(2).map(Double::valueOf).toList();
    assertThat(deltas).contains(0.0);
    assertThat(deltas.get(0) - deltas.get(1)).isCloseTo(difference, within(1e-6));
    assertThat(fitted.folder().resolve("figures"))
        .isDirectoryContaining("glob:**/ssb.svg")
        .isDirectoryContaining("glob:**/fbar.svg")
        .isDirectoryContaining("glob:**/recruitment.svg")
        .isDirectoryContaining("glob:**/ess.svg")
        .isDirectoryContaining("glob:**/correlation-by-lag-ages-trap.svg");
  }

  @Test
  void aicSaysWhyFitsCannotBeCompared() {
    Map<String, String> reasons =
        Map.of(
            "last_year=2015", "different data",
            "fleets.trap.age_comp.pool_above=12", "pooled differently",
            "fleets.trap.age_comp.weighting={type: fixed, size: 33}", "sample sizes differ",
            "fleets.trap.selectivity.midpoint=estimate", "same process errors",
            "population.natural_mortality.rate.prior.sd=0.2", "priors differ");
    reasons.forEach(
        (setting, reason) -> {
          Path other = scratch.resolve("other");
          Product.results(other, "fit", SCA, "--set", setting, FIXED_SDS);
          Results results = compare("out", 0, run("multinomial"), other, "--simulations", 20);
          assertThat(column(results, "note")).as(setting).allMatch(note -> note.contains(reason));
          assertThat(column(results, "aic")).containsOnly("");
        });
  }

  @Test
  void anotherTreatmentOfZerosIsNotComparable() {
    String likelihood = "{type: " + NORMAL + ", zero_replacement: 1.0e-4}";
    Path other = scratch.resolve("other");
    Product.results(other, "fit", SCA, "--likelihood", likelihood);
    assertThat(column(compare("out", 0, run(NORMAL), other), "note"))
        .allMatch(note -> note.contains("zeros"));
  }

  @Test
  void failedFitsAreMarkedAndTheRestCompared() throws IOException {
    Path stuck = scratch.resolve("stuck");
    Product.run("fit", SCA, "--set", "search={max_iterations: 1, restarts: 0}", "--out", stuck)
        .assertStatus(3);
    // Francis's method cannot weight a series of one year.
    Path data = copy(SCA.getParent(), "data");
    List<String> ages = Files.readAllLines(data.resolve("age_comp.csv"));
    ages.removeIf(line -> line.contains("gill") && !line.contains("2000,"));
    Files.write(data.resolve("age_comp.csv"), ages);

    Results results =
        compare("out", 3, stuck, SCA, "--data", data, "--weightings", "francis,capped");
    assertThat(column(results, "status")).containsExactly("not_converged", "failed", "converged");
    assertThat(column(results, "note").get(1)).contains("two years or more");
    assertThat(results.json().required("converged").asBoolean()).isFalse();
    assertThat(results.csv("compare_estimates.csv"))
        .extracting(row -> row.get("fit"))
        .containsOnly("sca, capped");
  }

  @Test
  void setAppliesToEveryModelFile() throws IOException {
    Path twin = copy(SCA.getParent(), "twin").resolve("sca.yaml");
    Results results = compare("out", 0, SCA, twin, "--set", "last_year=2015");
    assertThat(column(results, "fit")).containsExactly(SCA.toString(), twin.toString());
    assertThat(column(results, "delta_aic")).containsExactly("0", "0");
    assertThat(results.csv("compare_estimates.csv"))
        .noneMatch(row -> row.get("year").equals("2017"));
  }

  @Test
  void predictiveCriteriaOfSampledRunsAreShown() throws IOException {
    List<Object> sampled = new ArrayList<>();
    for (String likelihood : List.of("multinomial", LINEAR)) {
      Path json = copy(run(likelihood), likelihood).resolve("result.json");
      String loo = "{\"loo\": {\"elpd\": %s, \"se\": 9.5, \"p\": 40},";
      String elpd = sampled.isEmpty() ? "-1500.5" : "-1377.1";
      Files.writeString(json, loo.formatted(elpd) + Files.readString(json).substring(1));
      sampled.add(json.getParent());
    }
    Results results = compare("out", 0, sampled.toArray());
    assertThat(results.json().requiredAt("/fits/1/loo/elpd").asDouble()).isEqualTo(-1377.1);
    assertThat(results.folder().resolve("report.html")).content().contains("-1,500.5", ">123.4<");
  }

  @Test
  void allBadInputIsRefusedAtOnce() throws IOException {
    Path empty = Files.createDirectory(scratch.resolve("empty"));
    Path cut = copy(run(LINEAR), "cut");
    Files.writeString(cut.resolve("result.json"), "{\n\"format\": [1,");
    Path out = scratch.resolve("out");
    Execution refused =
        Product.run("compare", SCA, empty, cut, "--likelihoods", "no", "--out", out);
    assertThat(refused.assertStatus(2).err())
        .contains(
            "'no' is not installed", "has no result.json", "result.json:2: this is not valid");
    assertThat(Product.run("compare", SCA, "--out", out).assertStatus(2).err())
        .contains("only one fit");
    assertThat(out).doesNotExist();
  }

  private Results compare(String out, int status, Object... arguments) {
    List<Object> command = new ArrayList<>(List.of("compare", "--out", scratch.resolve(out)));
    command.addAll(List.of(arguments));
    Product.run(command.toArray()).assertStatus(status);
    return new Results(scratch.resolve(out));
  }

  private Path copy(Path folder, String name) throws IOException {
    Path copy = Files.createDirectory(scratch.resolve(name));
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, copy.resolve(file.getFileName()));
      }
    }
    return copy;
  }

  private static Path run(String likelihood) {
    return runs.resolve(likelihood);
  }

  private static double aic(String likelihood) {
    return new Results(run(likelihood)).json().required("aic").asDouble();
  }

  private static List<String> column(Results results, String column) {
    return results.csv("compare.csv").stream().map(row -> row.get(column)).toList();
  }
}
