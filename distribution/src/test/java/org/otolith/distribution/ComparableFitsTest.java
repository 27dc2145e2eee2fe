package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otolith.distribution.Results.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which fits {@code compare} and {@code sensitivity} rank by AIC. */
class ComparableFitsTest {
  /** Catchability drifts in the simulated data, so the model with almost no drift is wrong. */
  private static final String MODEL =
      """
      format: 1
      data: '%1$s'
      first_year: 2010
      population:
        type: age-structured
        natural_mortality: {type: fixed, rate: 0.2}
        initial_abundance: earlier-recruits
        recruitment: {type: mean, sd: 0.4}
      fleets: {trap: %2$s, gill: %2$s}
      """;

  private static final String FLEET =
      "{fishing: {type: effort, catchability: %s}, selectivity: logistic,"
          + " catch: {unit: numbers, sd: 0.067}, age_comp: {}}";
  private static final String WALK = "{varies: {type: random-walk, sd: %s}}";

  @TempDir Path scratch;

  private Path model(String name, String catchability) throws IOException {
    String text = MODEL.formatted(Product.example("whitefish"), FLEET.formatted(catchability));
    return Files.writeString(scratch.resolve(name + ".yaml"), text);
  }

  private Path walk(String sd) throws IOException {
    return model("sd-" + sd, WALK.formatted(sd));
  }

  private Path finished(Path model, Object... more) {
    Path out = scratch.resolve("run-" + model.getFileName() + more.length);
    List<Object> command = new ArrayList<>(List.of("fit", model));
    command.addAll(List.of(more));
    return Product.results(out, command.toArray()).folder();
  }

  private Results compare(Object... arguments) {
    List<Object> command = new ArrayList<>(List.of("compare", "--simulations", 20));
    command.addAll(List.of(arguments));
    return Product.results(scratch.resolve("out"), command.toArray());
  }

  private static List<String> column(Results results, String column) {
    return results.csv("compare.csv").stream().map(row -> row.get(column)).toList();
  }

  @Test
  void penalisedFitsAreRankedOnlyAtTheSameSds() throws IOException {
    Path wide = walk("0.15");
    Path narrow = walk("1.0e-4");
    Results results = compare(wide, narrow, finished(wide), finished(narrow));
    assertThat(column(results, "aic_group")).containsExactly("A", "B", "A", "B");
    assertThat(column(results, "note")).allMatch(note -> note.contains("different SDs"));

    Results integrated = compare(wide, narrow, "--set", "process_errors=integrate");
    assertThat(column(integrated, "aic_group")).containsExactly("A", "A");
    assertThat(Double.valueOf(column(integrated, "delta_aic").get(1))).isGreaterThan(10);
    assertThat(integrated.warnings()).noneMatch(warning -> warning.contains("AIC"));
  }

  @Test
  void anEstimatedSdOfAPenaltyPartsTheFits() {
    Results results =
        compare(
            Product.example("whitefish/sca.yaml"),
            "--likelihoods",
            "multinomial,dirichlet-multinomial-linear");
    assertThat(column(results, "delta_aic")).containsExactly("", "");
    assertThat(column(results, "note"))
        .allMatch(note -> note.contains("process_errors: integrate"));
  }

  @Test
  void aRunThatCannotGiveItsPenaltiesIsNotRanked() throws IOException {
    Path wide = walk("0.15");
    Path bare = finished(walk("1.0e-4"));
    Files.delete(bare.resolve("saved/model.yaml"));
    Results results = compare(wide, bare);
    assertThat(column(results, "delta_aic")).containsExactly("", "");
    assertThat(column(results, "note").get(1)).contains("SDs of its penalties are not known");
  }

  @Test
  void aPriorOnMoreValuesIsAnotherPrior() throws IOException {
    String prior = "prior: {type: lognormal, median: 0.02, sd: 2}";
    Results results =
        compare(model("one", "{" + prior + "}"), model("two", "{groups: [4, 7], " + prior + "}"));
    assertThat(column(results, "note")).allMatch(note -> note.contains("priors differ"));
  }

  @Test
  void aGapThatFlatPriorsCouldMakeIsDoubted() throws IOException {
    // The two are one model, but for whether the first catchability is integrated or counted.
    Results results =
        compare(walk("1.0e-4"), model("level", "estimate"), "--set", "process_errors=integrate");
    assertThat(results.warnings()).anyMatch(warning -> warning.contains("under a flat prior"));
  }

  @Test
  void aSensitivityGivesAicOnlyWhereItCanBeCompared() throws IOException {
    Path wide = walk("0.15");
    Results results =
        Product.results(
            scratch.resolve("out"),
            "sensitivity",
            wide,
            "--vary",
            "population.natural_mortality.rate=0.3",
            "--vary",
            "population.recruitment.sd=0.2",
            "--vary",
            "last_year=2022");
    List<Map<String, String>> cases = results.csv("sensitivity_cases.csv");
    Results alone = new Results(finished(wide, "--set", "population.natural_mortality.rate=0.3"));
    assertThat(number(cases.get(0), "aic_change"))
        .isCloseTo(2 * (alone.objective() - results.objective()), within(1e-6));
    assertThat(cases.subList(1, 3)).extracting(row -> row.get("aic_change")).containsOnly("");
    assertThat(cases.get(1).get("note")).contains("different SDs");
    assertThat(cases.get(2).get("note")).contains("different data");
    assertThat(results.csv("sensitivity_components.csv"))
        .filteredOn(row -> row.get("difference").isEmpty())
        .filteredOn(row -> !row.get("case").startsWith("last_year"))
        .extracting(row -> row.get("case") + " " + row.get("component"))
        .containsExactly("population.recruitment.sd=0.2 population.recruitment");
  }
}
