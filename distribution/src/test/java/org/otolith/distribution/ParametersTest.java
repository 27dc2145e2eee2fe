package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.input.InputException;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Fit;
import org.otolith.api.run.Specification;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

/** What a model file can say of any parameter, and what a fit says when it goes wrong. */
class ParametersTest {
  private static final Path SCA = Product.example("whitefish/sca.yaml");
  private static final String RATE = "population.natural_mortality.rate";

  @TempDir Path out;

  private static Evaluation evaluate(String... keysAndValues) {
    try (Job job = Product.open(RunRequest.of("fit", SCA))) {
      Specification model = job.run().model();
      for (int i = 0; i < keysAndValues.length; i += 2) {
        model = model.with(keysAndValues[i], keysAndValues[i + 1]);
      }
      return model.evaluate(Map.of());
    }
  }

  private static List<String> describe(Evaluation evaluation, String name) {
    return evaluation.parameters().stream()
        .filter(each -> each.name().equals(name))
        .map(
            each ->
                each.cell().label("") + " " + each.role() + " " + Math.round(100 * each.value()))
        .toList();
  }

  @Test
  void groupsInheritWhatTheyDoNotOverride() {
    Evaluation model =
        evaluate(RATE, "{start: 0.3, groups: [4, 6, 9, 99], for: {6: 0.25, 9: {upper: 0.4}}}");
    assertThat(describe(model, RATE))
        .containsExactly("[4] ESTIMATED 30", "[6] FIXED 25", "[9] ESTIMATED 30");
  }

  @Test
  void aDefaultStartMovesInsideTheUsersBounds() {
    assertThat(evaluate(RATE, "{lower: 0.5, upper: 0.9}").parameters())
        .filteredOn(each -> each.name().equals(RATE))
        .singleElement()
        .satisfies(each -> assertThat(each.value()).isStrictlyBetween(0.5, 0.9));
  }

  @Test
  void aPriorCountsWithAllItsConstants() {
    double z = Math.log(0.3 / 0.2) / 0.1;
    assertThat(evaluate(RATE + ".start", "0.3").components().get(RATE + ".prior"))
        .isCloseTo(0.5 * z * z + Math.log(0.1 * Math.sqrt(2 * Math.PI)), within(1e-10));
  }

  @Test
  void aSharedNameIsOneParameterAndALooseOneIsWarnedOf() {
    Evaluation model = evaluate("fleets.gill.catch.sd", "{shared: sigm}");
    assertThat(describe(model, "sigma")).containsExactly(" ESTIMATED 5");
    assertThat(model.scalarFits().get(0).points().get(0).spread())
        .isCloseTo(1.5 * 0.05, within(1e-12));
    assertThat(model.warnings())
        .anyMatch(warning -> warning.contains("'sigm' is shared with no other"));
  }

  @Test
  void everyBadParameterIsRefusedAtOnce() {
    assertThatThrownBy(
            () ->
                evaluate(
                    RATE,
                    "{start: 2, upper: 1}",
                    "fleets.trap.selectivity.slope",
                    "{by_sex: true}",
                    "fleets.gill.catch.sd",
                    "{shared: sigma, start: 1}",
                    "fleets.trap.catch.sd",
                    "-1"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "start 2 of " + RATE + " is outside its bounds",
            "cannot differ by sex",
            "belongs under parameters.sigma",
            "value -1 of fleets.trap.catch.sd");
  }

  @Test
  void anEstimateOnItsBoundIsNamedAndEqualsTheFitFixedThere() {
    Results bounded = Product.results(out.resolve("a"), "fit", SCA, "--set", RATE + ".upper=0.12");
    Results fixed = Product.results(out.resolve("b"), "fit", SCA, "--set", RATE + ".value=0.12");
    assertThat(bounded.warnings())
        .anyMatch(warning -> warning.contains("On a bound") && warning.contains(RATE));
    assertThat(bounded.objective()).isCloseTo(fixed.objective(), within(1e-6));
  }

  @Test
  void confoundedParametersAreNamedAndTheResultsAreMarked() {
    Product.run(
            "fit",
            SCA,
            "--set",
            "fleets.gill.catch.scale=estimate",
            "--set",
            "fleets.trap.catch.scale=estimate",
            "--out",
            out)
        .assertStatus(3);
    Results results = new Results(out);
    assertThat(results.json().get("converged").asBoolean()).isFalse();
    assertThat(results.warnings())
        .anyMatch(warning -> warning.contains("confounded") && warning.contains("catch.scale"));
  }

  @Test
  void aSearchThatMeetsAPoorerModeOfTheStatesFindsTheBetterOne() {
    Path stock = Product.shared("stocks/whitefish-wfm03");
    RunRequest request =
        RunRequest.of("fit", Product.example("whitefish/ssm.yaml"))
            .withData(stock)
            .withSet("last_year", "2012");
    for (String fleet : List.of("trap", "gill")) {
      request =
          request.withSet(
              "fleets." + fleet + ".fishing.catchability.varies.correlation.start", "0.5");
    }
    assertThat(Product.otolith().fit(request).objective())
        .isCloseTo(
            Results.readJson(stock.resolve("expected.json"))
                .at("/ssm/peel_objectives/2012")
                .asDouble(),
            within(1e-4));
  }

  @Test
  void aParameterOnAPlateauEndsOnItsBound() {
    // So small an error never moves a fish to another age.
    Results results =
        Product.results(
            out,
            "fit",
            Product.example("cisco/scaa.yaml"),
            "--set",
            "population.ageing_error={type: lognormal, slope: 1, cv: {start: 0.0013, lower: 0.001, upper: 0.002}}");
    assertThat(results.warnings())
        .anyMatch(warning -> warning.contains("On a bound") && warning.contains("ageing_error.cv"));
  }

  @Test
  void aSizeStructuredModelConvergesWithItsRecruitmentIntegrated() {
    RunRequest request =
        RunRequest.of("fit", Product.example("cisco/scsa.yaml"))
            .withData(Product.shared("stocks/cisco-simulated"))
            .withSet("process_errors", "integrate");
    assertThat(Product.otolith().fit(request).convergence())
        .satisfies(search -> assertThat(search.converged()).isTrue())
        .extracting(search -> search.restarts())
        .isEqualTo(0);
  }

  @Test
  void aSearchCutShortSaysSo() {
    Product.run("fit", SCA, "--set", "search={max_iterations: 3, restarts: 1}", "--out", out)
        .assertStatus(3);
    assertThat(new Results(out).warnings())
        .anyMatch(warning -> warning.contains("the largest gradient is"));
  }

  @Test
  void aVarianceThatCollapsesIsNamed() {
    // The data were simulated with a constant catch scale, and are far more exact than this says.
    Results results =
        Product.results(
            out,
            "fit",
            Product.example("whitefish/ssm.yaml"),
            "--set",
            "parameters.catch_sd=0.5",
            "--set",
            "fleets.trap.catch.scale={value: 1, varies: random-walk}");
    assertThat(results.warnings())
        .anyMatch(warning -> warning.contains("fleets.trap.catch.scale.varies.sd has collapsed"));
  }

  @Test
  void drawsFromAStateSpaceFitHaveItsStandardErrors() {
    try (Job job = Product.open(RunRequest.of("fit", Product.example("whitefish/ssm.yaml")))) {
      Fit fit = job.run().fit();
      RandomGenerator random = job.run().random("test", 0);
      List<Map<String, Double>> draws =
          Stream.generate(() -> fit.draw(random)).limit(1000).toList();
      for (ParameterEstimate each : fit.result().parameters()) {
        if (each.role() != ParameterEstimate.Role.FIXED) {
          double variance =
              draws.stream()
                  .mapToDouble(draw -> Math.pow(draw.get(each.label()) - each.link(), 2))
                  .average()
                  .orElseThrow();
          assertThat(Math.sqrt(variance))
              .as(each.label())
              .isCloseTo(each.linkSe(), withinPercentage(10));
        }
      }
    }
  }
}
