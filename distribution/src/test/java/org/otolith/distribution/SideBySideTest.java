package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otolith.distribution.Results.number;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tables and figures of Truesdell et al. (2017) and Liljestrand et al. (2023). */
class SideBySideTest {
  private static final Path MODEL = Product.example("weighting/model.yaml");
  private static final String TRAP = "fleets.trap.age_comp.weighting.cap=";
  private static final String GILL = "fleets.gill.age_comp.weighting.cap=";

  @TempDir Path out;

  private static Map<String, String> row(
      Results results, String file, Predicate<Map<String, String>> test) {
    List<Map<String, String>> rows = results.csv(file).stream().filter(test).toList();
    assertThat(rows).hasSize(1);
    return rows.get(0);
  }

  @Test
  void aCaseHasTheNumbersOfTheSameFitMadeAlone() {
    Results grid =
        Product.results(
            out.resolve("grid"),
            "sensitivity",
            MODEL,
            "--grid",
            "--vary",
            TRAP + "20,200",
            "--vary",
            GILL + "40,100");
    Results alone =
        Product.results(
            out.resolve("alone"), "fit", MODEL, "--set", TRAP + 200, "--set", GILL + 40);
    Predicate<Map<String, String>> its = row -> row.containsValue(TRAP + "200; " + GILL + "40");

    String rate = "population.natural_mortality.rate";
    Predicate<Map<String, String>> ofRate = row -> rate.equals(row.get("parameter"));
    double own = number(row(alone, "parameters.csv", ofRate), "estimate");
    double base = number(row(grid, "parameters.csv", ofRate), "estimate");
    assertThat(number(row(grid, "sensitivity_parameters.csv", its.and(ofRate)), "change"))
        .isCloseTo(own / base - 1, within(1e-9));

    assertThat(grid.csv("sensitivity_components.csv"))
        .filteredOn(its)
        .hasSize(alone.json().get("components").size())
        .allSatisfy(
            row -> {
              double value = alone.json().get("components").get(row.get("component")).asDouble();
              assertThat(number(row, "value")).isCloseTo(value, within(1e-9));
              assertThat(row.get("difference").isEmpty())
                  .isEqualTo(row.get("component").endsWith("age_comp"));
            });

    assertThat(row(grid, "sensitivity_means.csv", its).get("se"))
        .isEqualTo(row(alone, "estimates.csv", row -> row.containsValue("recent_f")).get("se"));

    var ssb = alone.totals("ssb", "estimate").values().stream().mapToDouble(x -> x).toArray();
    Map<String, String> range =
        row(
            grid,
            "sensitivity_summary.csv",
            its.and(row -> row.containsValue("ssb") && row.containsValue("range")));
    assertThat(number(range, "estimate"))
        .isCloseTo(StatUtils.max(ssb) - StatUtils.min(ssb), withinPercentage(1e-7));

    for (String surface : List.of("mean-recent-f", "all-but-compositions", "fleets-gill-catch")) {
      assertThat(grid.folder().resolve("figures/sensitivity-grid-" + surface + ".svg")).exists();
    }
    for (String figure : List.of("effort", "catchability-at-age", "share-by-age", "sampled")) {
      assertThat(alone.folder().resolve("figures/" + figure + ".svg")).exists();
    }
    assertThat(alone.warnings()).isEmpty();
  }

  /** A search that is cut short while an SD of penalties shrinks says so first. */
  @Test
  void anSdThatRunsToZeroIsNamedAsTheCause() {
    String walk = "fleets.trap.selectivity.descent_midpoint={varies: {type: random-walk}}";
    Product.run(
            "fit",
            MODEL,
            "--set=first_year=2013",
            "--set",
            walk,
            "--set",
            "search={restarts: 0, max_iterations: 60}",
            "--out",
            out)
        .assertStatus(3);
    assertThat(new Results(out).warnings().get(0))
        .contains("towards zero", "descent_midpoint.varies.sd", "process_errors: integrate");
  }

  /** The report draws catchability times selectivity as the F of a unit of effort. */
  @Test
  void effortTimesCatchabilityAtAgeIsFishingMortality() {
    Results fit = Product.results(out, "fit", MODEL, "--set", "first_year=2012");
    Predicate<Map<String, String>> when = row -> row.get("year").equals("2015");
    double sum = 0;
    for (String fleet : List.of("trap", "gill")) {
      double product = 1;
      for (String quantity : List.of("effort", "catchability", "selectivity")) {
        Predicate<Map<String, String>> cell =
            row ->
                row.get("quantity").equals(quantity)
                    && row.get("fleet").equals(fleet)
                    && List.of("", "6").contains(row.get("bin"));
        product *= number(row(fit, "estimates.csv", when.and(cell)), "estimate");
      }
      sum += product;
    }
    Predicate<Map<String, String>> total =
        row -> row.get("quantity").equals("fishing_mortality") && row.get("bin").equals("6");
    assertThat(number(row(fit, "estimates.csv", when.and(total)), "estimate"))
        .isCloseTo(sum, withinPercentage(1e-9));
  }

  @Test
  void everyFormOfEveryMethodIsFitted() {
    Results results =
        Product.results(
            out,
            "compare",
            MODEL,
            "--weightings=all",
            "--simulations=20",
            "--set=first_year=2017",
            "--set=reweighting.tolerance=1e6");
    List<Map<String, String>> fits = results.csv("compare.csv");
    // Seven forms of A, B and C; D and F by fish and by trips; E; and the two that are not tuned.
    assertThat(fits).extracting(row -> row.get("settings")).doesNotHaveDuplicates().hasSize(28);
    assertThat(row(results, "compare.csv", row -> row.containsValue("B.iv.T")).get("settings"))
        .isEqualTo("weighting: {type: pearson-variance, form: saturating, intensity: trips}");
  }

  @Test
  void aWeightingMayHaveOptionsAndItsMeansAreStandardised() {
    Results results =
        Product.results(
            out,
            "compare",
            MODEL,
            "--simulations=20",
            "--weightings",
            "francis,{type: generalised-mean, alpha: 0.5}");
    assertThat(results.csv("compare.csv"))
        .extracting(row -> row.get("fit"))
        .containsExactly("francis", "generalised-mean (alpha 0.5)");
    double[] errors =
        results.csv("compare_ess.csv").stream()
            .filter(row -> row.get("fit").equals("francis") && row.get("fleet").equals("trap"))
            .mapToDouble(row -> number(row, "mean_residual"))
            .toArray();
    // This is the equation that Francis's method solves.
    assertThat(StatUtils.variance(errors)).isCloseTo(1, within(0.005));
    assertThat(results.folder().resolve("figures/mean-residuals-ages-trap.svg"))
        .content()
        .contains("francis: variance 1.00");
    assertThat(
            Product.run(
                    "compare",
                    MODEL,
                    "--weightings",
                    "francis,{type: capped, kap: 5}",
                    "--out",
                    out.resolve("bad"))
                .assertStatus(2)
                .err())
        .contains("--weightings", "kap");
  }
}
