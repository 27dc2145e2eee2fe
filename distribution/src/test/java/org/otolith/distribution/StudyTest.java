package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otolith.distribution.Results.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.plugin.Settings;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.ReplicatedAnalysis;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

class StudyTest {
  @TempDir Path folder;

  @Test
  void scoresEveryFitInAFixedOrderWhateverTheThreads() throws IOException {
    Path study =
        Studies.small(
            folder, "twin: {likelihood: multinomial}", "'=francis': {weighting: francis}");
    Results one = Product.results(folder.resolve("one"), "study", study, "--threads", 1);
    Results three = Product.results(folder.resolve("three"), "study", study, "--threads", 3);
    assertThat(three.folder().resolve("replicates.csv"))
        .hasSameBinaryContentAs(one.folder().resolve("replicates.csv"));

    List<Map<String, String>> rows = where(one.csv("replicates.csv"), "quantity", "depletion");
    assertThat(rows)
        .extracting(row -> row.get("replicate") + " " + row.get("estimator"))
        .containsExactly("1 plain", "1 twin", "1 '=francis", "2 plain", "2 twin", "2 '=francis");
    assertThat(rows.get(1).get("estimate")).isEqualTo(rows.get(0).get("estimate"));
    assertThat(rows.get(3).get("truth")).isNotEqualTo(rows.get(0).get("truth"));

    Path first = one.folder().resolve("first_replicate");
    Results fit =
        Product.results(
            folder.resolve("fit"),
            "fit",
            folder.resolve("model.yaml"),
            "--data",
            first.resolve("shelf-ports"));
    SortedMap<Integer, Double> ssb = fit.totals("ssb", "estimate");
    List<Map<String, String>> truth =
        where(Results.readCsv(first.resolve("truth.csv")), "quantity", "ssb");
    double depletion = number(truth.get(15), "value") / number(truth.get(0), "value");
    assertThat(number(rows.get(0), "relative_error"))
        .isCloseTo(ssb.get(16) / ssb.get(1) / depletion - 1, within(1e-6));
    assertThat(rows.get(0).get("covered")).isIn("0", "1");
    assertThat(one.folder().resolve("report.html"))
        .content()
        .contains("Where each age lives", "Overdispersion");
  }

  @Test
  void aRightModelOfAFittedRunIsUnbiasedAndCoversTheTruth() throws IOException {
    Path made =
        Product.results(folder.resolve("made"), "study", Studies.small(folder), "--replicates", 1)
            .folder();
    Product.results(
        folder.resolve("fit"),
        "fit",
        folder.resolve("model.yaml"),
        "--data",
        made.resolve("first_replicate/shelf-ports"));
    String text =
        """
        format: 1
        replicates: 40
        operating_models: {mine: {type: fitted, run: fit, processes: draw}}
        sampling: {usual: {}, more: {sample_size_factor: 4}}
        estimators: {same: {}}
        quantities: [ssb]
        """;
    Results study =
        Product.results(
            folder.resolve("out"), "study", Files.writeString(folder.resolve("own.yaml"), text));
    List<Map<String, String>> ssb = where(study.csv("summary.csv"), "quantity", "ssb");
    for (Map<String, String> row : ssb) {
      assertThat(number(row, "convergence_rate")).isGreaterThan(0.9);
      assertThat(Math.abs(number(row, "mean_re"))).isLessThan(3.5 * number(row, "se_mean_re"));
      assertThat(number(row, "coverage")).isGreaterThan(0.8);
    }
    assertThat(ssb.get(1).get("mean_truth")).isEqualTo(ssb.get(0).get("mean_truth"));
    List<Map<String, String>> sizes =
        where(study.csv("summary.csv"), "quantity", "ess.fishery.age_comp");
    assertThat(number(sizes.get(1), "mean_estimate") / number(sizes.get(0), "mean_estimate"))
        .isCloseTo(4, within(1e-9));
  }

  @Test
  void onlyMethodsOfTheMeanRespondToCorrelation() {
    Results study =
        Product.results(
            folder.resolve("out"),
            "study",
            Product.example("snapper/study-truesdell.yaml"),
            "--replicates",
            100);
    List<Map<String, String>> summary = study.csv("summary.csv");
    List<Map<String, String>> sizes = where(summary, "quantity", "ess.fishery.age_comp");
    for (Map<String, String> row : where(sizes, "scenario", "logistic-normal/correlated")) {
      String name = row.get("estimator");
      Map<String, String> without =
          where(where(sizes, "scenario", "logistic-normal/uncorrelated"), "estimator", name).get(0);
      double change = number(row, "median_estimate") / number(without, "median_estimate");
      if (List.of("D", "E", "F").contains(name)) {
        assertThat(change).as(name).isLessThan(0.8);
      } else {
        assertThat(change).as(name).isGreaterThan(1);
      }
    }
    List<Map<String, String>> yearly =
        where(where(summary, "quantity", "ess_all_years"), "scenario", "multinomial/100-years");
    ToDoubleFunction<String> noise =
        name -> number(where(yearly, "estimator", name).get(0), "median_are");
    assertThat(noise.applyAsDouble("B.i")).isGreaterThan(3 * noise.applyAsDouble("B.iv"));
    assertThat(number(where(yearly, "estimator", "F").get(0), "median_re"))
        .isCloseTo(0, within(0.05));
  }

  @Test
  void refusesABadStudyBeforeAnyWork() throws IOException {
    Path study =
        Studies.small(
            folder,
            "typo: {set: {fleets.fishery.selectivty: logistic}}",
            "few: {weighting: {type: francis, intensity: trips}}");
    assertThat(Product.run("study", study, "--out", folder.resolve("out")).assertStatus(2).err())
        .contains("study.yaml:10: estimators.typo", "selectivity", "study.yaml:11: estimators.few")
        .doesNotContain("replicates: 0");
    assertThat(
            Product.run(
                    "study",
                    study,
                    "--set",
                    "scenarios.a={operating_model: shelve}",
                    "--out",
                    folder.resolve("out"))
                .assertStatus(2)
                .err())
        .contains("'shelve', which the file does not define; it has shelf");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void thePapersWholeDesignIsAccepted() {
    try (Job job =
        Product.open(RunRequest.of("study", Product.example("snapper/study-paper.yaml")))) {
      ReplicatedAnalysis study =
          (ReplicatedAnalysis) job.run().plugins().find(Analysis.class, "study").orElseThrow();
      Settings options = job.run().parseSettings("", study.description().options());
      assertThat(study.plan(job.run(), options).count()).isEqualTo(1000);
    }
  }

  private static List<Map<String, String>> where(
      List<Map<String, String>> rows, String column, String value) {
    List<Map<String, String>> found =
        rows.stream().filter(row -> row.get(column).equals(value)).toList();
    assertThat(found).as("rows whose %s is %s", column, value).isNotEmpty();
    return found;
  }
}
