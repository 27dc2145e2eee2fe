package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Special;
import org.otolith.api.model.Quantity;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.run.Evaluation;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

/** The two cisco models against TMB, whose normal terms lack ln(2 pi) / 2. */
class CiscoReferenceTest {
  private static final String STOCK = "stocks/cisco-simulated";
  private static final double CONSTANT = Special.HALF_LOG_TWO_PI;

  /** Our name for each of the reference's, which may be followed by an index. */
  private static final Map<String, String> NAMES =
      Map.ofEntries(
          Map.entry("log_mu", "population.recruitment.median"),
          Map.entry("log_sigma", "sigma"),
          Map.entry("rec_dev", "population.recruitment"),
          Map.entry("log_f", "fleets.fishery.fishing.intensity"),
          Map.entry("log_m", "population.natural_mortality.rate"),
          Map.entry("log_n0", "population.initial_abundance.numbers"),
          Map.entry("log_psi", "population.initial_abundance.numbers"),
          Map.entry("init_log_shape", "population.initial_abundance.shape"),
          Map.entry("init_log_rate", "population.initial_abundance.rate"),
          Map.entry("age_slope", "population.ageing_error.slope"),
          Map.entry("age_cv", "population.ageing_error.cv"),
          Map.entry("log_linf", "population.growth.linf"),
          Map.entry("log_k", "population.growth.k"),
          Map.entry("log_var_a", "population.growth.variance_intercept"),
          Map.entry("log_var_b", "population.growth.variance_slope"));

  private static JsonNode expected(String model) {
    return Results.readJson(Product.shared(STOCK + "/expected.json")).required(model);
  }

  private static RunRequest request(String model) {
    return RunRequest.of("fit", Product.example("cisco/" + model + ".yaml"))
        .withData(Product.shared(STOCK));
  }

  /** Our recruitment states are log recruits, and our selectivity rates are per mm, not per cm. */
  private static Map<String, Double> point(JsonNode parameters, double millimetres) {
    Map<String, Double> point = new HashMap<>();
    for (Map.Entry<String, JsonNode> each : parameters.properties()) {
      List<String> parts = List.of(each.getKey().split("\\."));
      String index =
          parts.size() == 1 ? "" : "[" + String.join(",", parts.subList(1, parts.size())) + "]";
      double value = each.getValue().asDouble();
      switch (parts.get(0)) {
        case "sel_log_alpha" -> point.put("fleets." + parts.get(1) + ".selectivity.shape", value);
        case "sel_beta" ->
            point.put("fleets." + parts.get(1) + ".selectivity.rate", value / millimetres);
        case "rec_dev" ->
            point.put(NAMES.get("rec_dev") + index, value + parameters.get("log_mu").asDouble());
        default -> point.put(NAMES.get(parts.get(0)) + index, value);
      }
    }
    return point;
  }

  private static void assertSeries(List<Estimate> estimates, JsonNode expected, double percent) {
    for (String quantity : List.of(Quantity.SSB, Quantity.EXPLOITATION_RATE)) {
      for (int y = 0; y < 17; y++) {
        assertThat(InventedStock.value(estimates, quantity, Cell.ofYear(1999 + y)))
            .as("%s[%d]", quantity, y)
            .isCloseTo(expected.required(quantity).get(y).asDouble(), withinPercentage(percent));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"scaa, age_comp, 1", "scsa, length_comp, 10"})
  void componentsAtTheCheckVector(String model, String table, double millimetres) {
    JsonNode check = expected(model).required("check");
    Function<String, Double> part = name -> check.required("components").required(name).asDouble();
    Map<String, Double> wanted = new HashMap<>();
    wanted.put(
        "fleets.fishery.catch",
        part.apply("yield_female") + part.apply("yield_male") + 34 * CONSTANT);
    wanted.put("fleets.acoustic.index", part.apply("index") + 10 * CONSTANT);
    wanted.put("population.recruitment", part.apply("recruitment") + 17 * CONSTANT);
    List.of("fishery", "trawl", "gillnet")
        .forEach(fleet -> wanted.put("fleets." + fleet + "." + table, part.apply("comp_" + fleet)));
    if (model.equals("scaa")) {
      wanted.put("population.natural_mortality.rate.prior", part.apply("m_prior") + 2 * CONSTANT);
    } else {
      wanted.put("population.growth", part.apply("growth"));
    }
    try (Job job = Product.open(request(model))) {
      Evaluation found =
          job.run().model().evaluate(point(check.required("parameters"), millimetres));
      assertThat(found.components()).containsOnlyKeys(wanted.keySet());
      wanted.forEach(
          (name, value) ->
              assertThat(found.components().get(name)).as(name).isCloseTo(value, within(1e-6)));
      assertSeries(found.estimates(), check, 1e-7);
    }
  }

  @ParameterizedTest
  @CsvSource({"scaa, 89, 63", "scsa, 67, 61"})
  void findsTheMode(String model, int parameters, int normalTerms) {
    JsonNode mode = expected(model).required("mode");
    FitResult fit = Product.otolith().fit(request(model));
    assertThat(fit.convergence().converged()).isTrue();
    assertThat(fit.point()).hasSize(parameters);
    assertThat(fit.objective() - normalTerms * CONSTANT)
        .isCloseTo(mode.required("objective").asDouble(), within(1e-4));
    assertSeries(fit.estimates(), mode, 0.01);
  }
}
