package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The thesis's 56 policies on the reference posterior, beside an independent program's results. */
class MseReferenceTest {
  private static final int SEEDS = 2;

  @TempDir Path out;

  /**
   * The reference is the mean of ten runs, with the SD of one run. That SD is itself uncertain, so
   * each statistic is judged by its root mean square over the policies.
   */
  @ParameterizedTest
  @CsvSource({"pooled, mse-expected-pooled-busts.csv", "medians, mse-expected.csv"})
  void matchesWithinMonteCarloError(String busts, String reference) {
    Path stock = Product.shared("stocks/cisco-simulated");
    List<Map<String, String>> expected = Results.readCsv(stock.resolve(reference));
    List<List<Map<String, String>>> runs = new ArrayList<>();
    for (int seed = 1; seed <= SEEDS; seed++) {
      runs.add(
          Product.results(
                  out,
                  "mse",
                  Product.example("cisco/mse.yaml"),
                  "--posterior",
                  stock.resolve("posterior.csv"),
                  "--data",
                  stock,
                  "--set",
                  "recruitment.busts=" + busts,
                  "--seed",
                  seed)
              .csv("mse.csv"));
    }
    assertThat(runs.get(0).stream().map(row -> row.get("policy") + row.get("rule")))
        .isEqualTo(expected.stream().map(row -> row.get("policy") + row.get("rule")).toList());
    for (String statistic : List.of("yield", "risk", "aav", "final_sb", "unfished_sb")) {
      double differences = 0;
      double variances = 0;
      for (int i = 0; i < expected.size(); i++) {
        int policy = i;
        double ours =
            runs.stream()
                .mapToDouble(run -> Double.parseDouble(run.get(policy).get(statistic)))
                .average()
                .orElseThrow();
        differences += Math.pow(ours - Double.parseDouble(expected.get(i).get(statistic)), 2);
        variances +=
            Math.pow(Double.parseDouble(expected.get(i).get(statistic + "_se")), 2)
                * (1.0 / SEEDS + 0.1);
      }
      assertThat(Math.sqrt(differences / variances)).as(statistic).isLessThan(3);
    }
  }
}
