package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otolith.distribution.Results.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A study scores parameters and single cells by their labels. */
class StudyParametersTest {
  private static final String CV = "fleets.survey.index.sd";
  private static final String BETA = "fleets.fishery.age_comp.likelihood.beta";

  @TempDir Path folder;

  @Test
  void anEstimateIsThatOfAFitToTheSameDataAndItsTruthTheDesigns() throws IOException {
    Results study =
        Product.results(
            folder.resolve("study"),
            "study",
            Studies.small(folder, "dm: {likelihood: dirichlet-multinomial-saturating}"),
            "--replicates",
            1,
            "--set",
            "quantities=[%s, %s, fleets.survey.selectivity.midpoint, 'ssb[3]']"
                .formatted(CV, BETA));
    Results fit =
        Product.results(
            folder.resolve("fit"),
            "fit",
            folder.resolve("model.yaml"),
            "--data",
            study.folder().resolve("first_replicate/shelf-ports"));
    Map<String, String> fitted =
        fit.csv("parameters.csv").stream()
            .filter(row -> row.get("parameter").equals(CV))
            .findFirst()
            .orElseThrow();
    Map<String, String> scored = rows(study, CV).get(0);
    for (String column : List.of("estimate", "se", "lower", "upper")) {
      assertThat(number(scored, column)).isCloseTo(number(fitted, column), within(1e-6));
    }
    assertThat(scored.get("truth") + scored.get("relative_error")).isEmpty();
    assertThat(rows(study, BETA)).extracting(row -> row.get("estimator")).containsExactly("dm");
    Map<String, String> midpoint = rows(study, "fleets.survey.selectivity.midpoint").get(0);
    assertThat(number(midpoint, "relative_error"))
        .isCloseTo(number(midpoint, "estimate") / 2 - 1, within(1e-12));
    Map<String, String> ssb = rows(study, "ssb[3]").get(0);
    assertThat(number(ssb, "estimate") / fit.totals("ssb", "estimate").get(3))
        .isCloseTo(1, within(1e-6));
    assertThat(number(ssb, "truth") / number(ssb, "estimate")).isBetween(0.5, 2.0);

    String own =
        """
        format: 1
        replicates: 1
        operating_models: {mine: {type: fitted, run: fit}}
        sampling: {usual: {}, precise: {set: {%1$s: 0.05}}}
        estimators: {same: {}}
        quantities: [%1$s]
        """;
    Results again =
        Product.results(
            folder.resolve("again"),
            "study",
            Files.writeString(folder.resolve("own.yaml"), own.formatted(CV)));
    assertThat(rows(again, CV).stream().mapToDouble(row -> number(row, "truth")).toArray())
        .containsExactly(new double[] {number(fitted, "estimate"), 0.05}, within(1e-12));
  }

  @Test
  void aNameThatNoEstimatorHasIsRefusedWithThoseThatExist() throws IOException {
    assertThat(
            Product.run(
                    "study",
                    Studies.small(folder),
                    "--set",
                    "quantities=[fleets.survey.cv]",
                    "--out",
                    folder.resolve("out"))
                .assertStatus(2)
                .err())
        .contains("'fleets.survey.cv' cannot be scored", CV, "ssb[16]");
  }

  private static List<Map<String, String>> rows(Results study, String quantity) {
    return study.csv("replicates.csv").stream()
        .filter(row -> row.get("quantity").equals(quantity))
        .toList();
  }
}
