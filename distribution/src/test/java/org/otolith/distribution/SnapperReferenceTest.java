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
import org.otolith.api.math.Special;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Run;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

/** The snapper model under every likelihood and both selectivities, against TMB's fits. */
class SnapperReferenceTest {
  /** The reference drops ln(2 pi) / 2 from 260 observations and 120 deviations. */
  private static final double CONSTANT = 380 * Special.HALF_LOG_TWO_PI;

  private static final String DOME = "{type: double-logistic, drop: {upper: 0.999}}";

  @TestFactory
  Stream<DynamicTest> everyFit() {
    JsonNode fits = Results.readJson(Product.shared("stocks/snapper-simulated/expected.json")).get("fits");
    return fits.valueStream().map(fit -> dynamicTest(fit.get("likelihood").asText() + ", " + fit.get("selectivity").asText(), () -> check(fit)));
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
      // The reference's own stopping rule, without which it would stop at another round.
      request = request.withWeighting("francis").withSet("reweighting", "{tolerance: 0, relative_tolerance: 1.0e-4}");
    }
    try (Job job = Product.open(request)) {
      Run run = job.run();
      FitResult fit = run.fit().result();
      assertThat(fit.convergence().converged()).as("%s", fit.convergence().reasons()).isTrue();
      if (likelihood.equals("robust-multinomial")) {
        // This has many local optima, so the comparison is made at the reference's own.
        fit = run.fit(run.model(), FitOptions.labelled("local").withoutRestarts().startingAt(point(expected, fit))).result();
      }
      compare(fit, expected);
    }
  }

  private static void compare(FitResult fit, JsonNode expected) {
    assertThat(fit.objective() - CONSTANT).isCloseTo(expected.get("objective").asDouble(), within(expected.has("reweighting") ? 1e-3 : 1e-4));
    List<Estimate> ssb = fit.totals("ssb");
    for (int year = 0; year < 100; year++) {
      assertThat(ssb.get(year).value()).isCloseTo(expected.at("/series/spawning_output/" + year).asDouble(), withinPercentage(0.01));
    }
    Map.of("sb_terminal", ssb, "exploitation_rate", fit.totals("exploitation_rate"))
        .forEach((name, series) -> assertClose(name, series.get(99).value(), series.get(99).se(), expected.get("derived").get(name)));
    for (ParameterEstimate parameter : fit.parameters()) {
      String name = referenceName(parameter);
      JsonNode reference = expected.get("parameters").get(name);
      if (reference != null) {
        boolean log = name.contains("log_");
        assertClose(name, log ? parameter.link() : parameter.value(), log ? parameter.linkSe() : parameter.se(), reference);
      }
    }
  }

  private static void assertClose(String name, double value, double se, JsonNode reference) {
    assertThat(value).as(name).isCloseTo(reference.get("estimate").asDouble(), withinPercentage(0.01));
    assertThat(se).as("the SE of %s", name).isCloseTo(reference.get("se").asDouble(), withinPercentage(0.1));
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
        // The deviations begin 20 years before the first year.
        String place = name.endsWith("intensity") ? "log_f/" + (year - 1) : "deviations/" + (year + 19);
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
