package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.api.model.Quantity;
import org.otolith.api.result.FitResult;
import org.otolith.platform.run.RunRequest;

/** The examples' data come from their truth files, and the examples' models find that truth. */
class ExampleDataTest {
  private static Results simulate(String truth, Path out) {
    return Product.results(
        out.resolve("data"),
        "simulate",
        Product.example(truth),
        "--no-fit",
        "--processes=draw",
        "--seed",
        1);
  }

  @ParameterizedTest
  @CsvSource({
    "whitefish, truth, catch, catch",
    "weighting, truth, age_comp, proportion",
    "snapper, truth, index, value",
    "seasons-and-areas, truth, catch, catch",
    "cisco, truth, length_comp, proportion",
    "cisco, truth-growth, growth_increments, increment"
  })
  void theTruthFileDrawsTheDataAgain(
      String example, String truth, String table, String column, @TempDir Path out) {
    List<Map<String, String>> drawn =
        simulate(example + "/" + truth + ".yaml", out).csv(table + ".csv");
    List<Map<String, String>> kept =
        Results.readCsv(Product.example(example + "/" + table + ".csv"));
    assertThat(drawn).hasSameSizeAs(kept);
    for (int i = 0; i < kept.size(); i++) {
      assertThat(Double.valueOf(drawn.get(i).get(column)))
          .isCloseTo(Double.valueOf(kept.get(i).get(column)), withinPercentage(0.01));
    }
  }

  /** No model here is exactly the true one, so the mean error is judged and not the intervals. */
  @ParameterizedTest
  @CsvSource({
    "whitefish, sca, 0.1",
    "whitefish, ssm, 0.1",
    "weighting, model, 0.1",
    "snapper, model, 0.1",
    "seasons-and-areas, model, 0.1",
    "cisco, scaa, 0.3",
    "cisco, scsa, 0.3"
  })
  void theModelFollowsTheTrueSpawningStock(
      String example, String model, double meanError, @TempDir Path out) {
    Map<Integer, Double> truth =
        simulate(example + "/truth.yaml", out).csv("truth/quantities.csv").stream()
            .filter(row -> row.get("quantity").equals(Quantity.SSB))
            .collect(
                Collectors.toMap(
                    row -> Integer.valueOf(row.get("year")),
                    row -> Double.valueOf(row.get("value"))));
    FitResult fit =
        Product.otolith()
            .fit(RunRequest.of("fit", Product.example(example + "/" + model + ".yaml")));
    assertThat(fit.convergence().converged()).isTrue();
    assertThat(
            fit.totals(Quantity.SSB).stream()
                .mapToDouble(ssb -> Math.abs(Math.log(ssb.value() / truth.get(ssb.cell().year()))))
                .average()
                .orElseThrow())
        .isLessThan(meanError);
  }
}
