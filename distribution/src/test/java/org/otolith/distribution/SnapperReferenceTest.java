package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.math.Special;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

/** The snapper model under every likelihood and both selectivities, against TMB's fits. */
class SnapperReferenceTest {
  /** The reference drops ln(2 pi) / 2 from 260 observations and 120 deviations. */
  private static final double CONSTANT = 380 * Special.HALF_LOG_TWO_PI;

  private static final String DOME = "{type: double-logistic, drop: {upper: 0.999}}";

  @TestFactory
  Stream<DynamicTest> everyFit() {
    JsonNode fits =
        Results.readJson(Product.shared("stocks/snapper-simulated/expected.json")).get("fits");
    return fits.valueStream()
        .map(
            fit ->
                dynamicTest(
                    fit.get("likelihood").asText() + ", " + fit.get("selectivity").asText(),
                    () -> check(fit)));
  }

  private static void check(JsonNode expected) {
    String likelihood = expected.get("likelihood").asText();
    RunRequest request =
        RunRequest.of("fit", Product.example("snapper/model.yaml"))
            .withData(Product.shared("stocks/snapper-simulated"))
            .withLikelihood(CompositionReferenceTest.id(likelihood.replace("-francis", "")));
    if (expected.get("selectivity").asText().equals("double-logistic")) {
      request = request.withSet("fleets.fishery.selectivity", DOME);
    }
    if (expected.has("reweighting")) {
      request =
          request
              .withWeighting("francis")
              .withSet("reweighting", "{tolerance: 0, relative_tolerance: 1.0e-4}");
    }
    try (Job job = Product.open(request)) {
      Run run = job.run();
      FitResult fit = run.fit().result();
      assertThat(fit.convergence().converged()).as("%s", fit.convergence().reasons()).isTrue();
      if (likelihood.equals("robust-multinomial")) {
        // This has many local optima, so the comparison is made at the reference's own.
        fit =
            run.fit(
                    run.model(),
                    FitOptions.labelled("local").withoutRestarts().startingAt(point(expected, fit)))
                .result();
      }
      if (expected.has("reweighting")) {
        fit = atReferenceWeights(run, expected.get("reweighting"));
      }
      compare(fit, expected);
    }
  }

  /**
   * Checks the weights, which either program leaves within 1e-4 of their limit. The objective is
   * far more sensitive than that, so the fit to compare is made at the reference's very weights.
   */
  private static FitResult atReferenceWeights(Run run, JsonNode rounds) {
    JsonNode last = rounds.get(rounds.size() - 1);
    FitResult own = run.fit().result();
    for (CompositionFit series : own.compositionFits()) {
      CompositionFit.Year year = series.samples().get(0);
      assertThat(year.size() / year.sampling().fish())
          .isCloseTo(last.get("w_" + series.series().fleet()).asDouble(), withinPercentage(0.02));
    }
    StockData data = run.model().data();
    Table ages = data.table(TableLayout.AGE_COMP);
    List<Row> rows =
        ages.rows().stream()
            .map(
                row ->
                    row.with(
                        "ess", row.number("n") * last.get("w_" + row.text("fleet")).asDouble()))
            .toList();
    Specification weighted =
        run.model().withWeighting("fixed").withData(data.with(ages.withRows(rows)));
    return run.fit(weighted, FitOptions.labelled("weighted").startingAt(own.point())).result();
  }

  private static void compare(FitResult fit, JsonNode expected) {
    assertThat(fit.objective() - CONSTANT)
        .isCloseTo(expected.get("objective").asDouble(), within(1e-4));
    List<Estimate> ssb = fit.totals("ssb");
    for (int year = 0; year < 100; year++) {
      assertThat(ssb.get(year).value())
          .isCloseTo(
              expected.at("/series/spawning_output/" + year).asDouble(), withinPercentage(0.01));
    }
    Map.of("sb_terminal", ssb, "exploitation_rate", fit.totals("exploitation_rate"))
        .forEach(
            (name, series) ->
                assertClose(
                    name,
                    series.get(99).value(),
                    series.get(99).se(),
                    expected.get("derived").get(name)));
    for (ParameterEstimate parameter : fit.parameters()) {
      String name = referenceName(parameter);
      JsonNode reference = expected.get("parameters").get(name);
      if (reference != null) {
        boolean log = name.contains("log_");
        assertClose(
            name,
            log ? parameter.link() : parameter.value(),
            log ? parameter.linkSe() : parameter.se(),
            reference);
      }
    }
  }

  private static void assertClose(String name, double value, double se, JsonNode reference) {
    assertThat(value)
        .as(name)
        .isCloseTo(reference.get("estimate").asDouble(), withinPercentage(0.01));
    assertThat(se)
        .as("the SE of %s", name)
        .isCloseTo(reference.get("se").asDouble(), withinPercentage(0.1));
  }

  /** Returns the reference's optimum under the labels of a fit of the same model. */
  private static Map<String, Double> point(JsonNode expected, FitResult fit) {
    Map<String, Double> point = new HashMap<>();
    for (ParameterEstimate parameter : fit.parameters()) {
      String name = referenceName(parameter);
      JsonNode reference = expected.get("parameters").get(name);
      Integer year = parameter.cell().year();
      if (reference != null) {
        double value = reference.get("estimate").asDouble();
        point.put(parameter.label(), name.contains("log_") ? value : parameter.scale().link(value));
      } else if (year != null) {
        // The reference lists the first year's deviations by age, and then those of later years.
        int deviation = year <= 1 ? 1 - year : year + 19;
        String place =
            name.endsWith("intensity") ? "log_f/" + (year - 1) : "deviations/" + deviation;
        point.put(parameter.label(), expected.requiredAt("/series/" + place).asDouble());
      }
    }
    return point;
  }

  private static String referenceName(ParameterEstimate parameter) {
    String[] path = parameter.name().split("\\.", -1);
    String key = path[path.length - 1];
    return switch (key) {
      case "unfished" -> "log_r0";
      case "catchability" -> path[1] + "_log_q";
      case "sd" -> path[1] + "_log_cv";
      case "alpha", "beta", "theta", "sigma" -> path[1] + "_log_" + key;
      default -> path[1] + "_" + key.replace("midpoint", "a50");
    };
  }
}
