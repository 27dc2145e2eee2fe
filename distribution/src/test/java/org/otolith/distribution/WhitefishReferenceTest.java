package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.platform.run.RunRequest;

/** The two published whitefish models on the real data, against TMB. */
class WhitefishReferenceTest {
  private static final String STOCK = "stocks/whitefish-wfm03";

  private static JsonNode expected(String model) {
    return Results.readJson(Product.shared(STOCK + "/expected.json")).required(model);
  }

  private static Results fit(Path out, String model, String setting) {
    return Product.results(
        out.resolve("run"),
        "fit",
        Product.example("whitefish/" + model + ".yaml"),
        "--data",
        Product.shared(STOCK),
        "--set",
        setting);
  }

  private static void assertColumn(
      Results results, JsonNode expected, String column, double percent) {
    for (String quantity : List.of("ssb", "recruitment", "abundance", "mean_z")) {
      List<Double> found = List.copyOf(results.totals(quantity, column).values());
      JsonNode wanted = expected.required("derived").required(quantity).required(column);
      assertThat(found).hasSize(wanted.size());
      for (int y = 0; y < found.size(); y++) {
        assertThat(found.get(y))
            .as("%s of %s[%d]", column, quantity, y)
            .isCloseTo(wanted.get(y).asDouble(), withinPercentage(percent));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"sca, false", "ssm, true"})
  void matchesTheReference(String model, boolean corrected, @TempDir Path out) {
    JsonNode expected = expected(model);
    Results results = fit(out, model, "bias_correction=" + corrected);
    assertThat(results.objective())
        .isCloseTo(expected.required("objective").asDouble(), within(1e-4));
    assertColumn(results, expected, "estimate", 0.01);
    assertColumn(results, expected, "se", 1);
    if (corrected) {
      assertColumn(results, expected, "bias_corrected", 1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.034", "0.1"})
  void matchesAtTheOtherCatchSds(String sd) {
    JsonNode expected = expected("ssm").required("other_catch_sd").required(sd);
    FitResult fit =
        Product.otolith()
            .fit(
                RunRequest.of("fit", Product.example("whitefish/ssm.yaml"))
                    .withData(Product.shared(STOCK))
                    .withSet("parameters.catch_sd", sd));
    assertThat(fit.objective()).isCloseTo(expected.required("objective").asDouble(), within(1e-4));
    ParameterEstimate trap =
        InventedStock.parameter(fit, "fleets.trap.fishing.catchability.varies.sd");
    assertThat(trap.link())
        .isCloseTo(expected.at("/parameters/log_sd_q/estimate/0").asDouble(), within(1e-4));
    assertThat(trap.linkSe())
        .isCloseTo(expected.at("/parameters/log_sd_q/se/0").asDouble(), withinPercentage(1));
  }
}
