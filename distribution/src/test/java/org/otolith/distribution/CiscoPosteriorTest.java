package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Against the medians of a long run of another sampler on the same model in TMB. */
class CiscoPosteriorTest {
  @TempDir private Path work;

  @Test
  void aShortRunFindsTheMedians() {
    assertAgrees(
        sample("scaa", "--warmup", 250, "--draws", 300, "--max-rhat", 1.2, "--min-ess", 30));
  }

  @Test
  @EnabledIfSystemProperty(
      named = "otolith.long",
      matches = "true",
      disabledReason = "runs with -Dotolith.long")
  void theDefaultsConvergeOnBothModels() {
    Results scaa = sample("scaa");
    assertAgrees(scaa);
    for (Results each : List.of(scaa, sample("scsa"))) {
      assertThat(each.json().required("max_rhat").asDouble()).isLessThanOrEqualTo(1.01);
      assertThat(each.json().required("min_ess_bulk").asDouble()).isGreaterThanOrEqualTo(400);
      assertThat(each.json().required("divergences").asInt())
          .isLessThan(each.csv("transitions.csv").size() / 100);
    }
  }

  private Results sample(String model, Object... flags) {
    Stream<Object> command =
        Stream.of(
            "sample",
            Product.example("cisco/" + model + ".yaml"),
            "--data",
            Product.shared("stocks/cisco-simulated"));
    return Product.results(work.resolve(model), Stream.concat(command, Stream.of(flags)).toArray());
  }

  /** The reference's standard error, scaled by effective sample sizes, stands for our own too. */
  private static void assertAgrees(Results results) {
    JsonNode summary =
        Results.readJson(Product.shared("stocks/cisco-simulated/expected.json"))
            .requiredAt("/scaa/posterior/summary");
    Map<String, String> names =
        Map.of(
            "population.natural_mortality.rate[female]", "m_female",
            "population.natural_mortality.rate[male]", "m_male",
            "sigma", "sigma",
            "ssb[1999]", "ssb_1999",
            "ssb[2006]", "ssb_2006",
            "ssb[2015]", "ssb_2015");
    List<Map<String, String>> rows =
        results.csv("diagnostics.csv").stream()
            .filter(row -> names.containsKey(row.get("variable")))
            .toList();
    assertThat(rows).hasSize(names.size());
    for (Map<String, String> row : rows) {
      JsonNode expected = summary.required(names.get(row.get("variable")));
      double ratio =
          expected.required("ess_bulk").asDouble() / Double.parseDouble(row.get("ess_bulk"));
      double error = expected.required("mcse_median").asDouble() * Math.sqrt(1 + ratio);
      assertThat(Double.parseDouble(row.get("median")))
          .as(row.get("variable"))
          .isCloseTo(expected.required("median").asDouble(), within(4 * error));
    }
  }
}
