package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.api.data.StockData;
import org.otolith.api.model.Quantity;
import org.otolith.api.population.Population;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Specification;
import org.otolith.platform.host.Folders;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

/** The level of a recruitment curve changes over years. */
class RecruitmentRegimesTest {
  private static final String RECRUITMENT = "population.recruitment";

  @TempDir private static Path stock;

  @BeforeAll
  static void writeStock() throws IOException {
    SurveyedStock.write(stock, 0.2, 100);
    StringBuilder wind = new StringBuilder("year,wind\n");
    for (int year = SurveyedStock.FIRST - 1; year <= SurveyedStock.LAST; year++) {
      wind.append(year + "," + Math.sin(2 * year) + "\n");
    }
    Files.writeString(stock.resolve("covariates.csv"), wind);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "type: mean, median | 1.0e+6 | 4.0e+5",
        "type: beverton-holt, steepness: 0.7, unfished | 1.0e+6 | 4.0e+5",
        "type: ricker-steepness, steepness: 0.7, unfished | 1.0e+6 | 4.0e+5",
        "type: ricker, beta: 3.0e-7, alpha | 1.5 | 0.8"
      })
  void eachRegimeHasTheCurveOfItsOwnLevel(String keys, String early, String late) {
    try (Job job = open()) {
      Specification model = job.run().model().with("population.initial_abundance", "unfished");
      String blocks = "{value: %s, varies: {type: blocks, starts: [2012]}, for: {2012: %s}}";
      Evaluation both = certain(model, keys, blocks.formatted(early, late));
      Evaluation first = certain(model, keys, early);
      Evaluation second = certain(model, keys, late);

      Map<Integer, Double> recruits = totals(both, Quantity.RECRUITMENT);
      Map<Integer, Double> ssb = totals(both, Quantity.SSB);
      for (int year : new int[] {2005, 2011, 2012, 2024}) {
        assertThat(recruits.get(year))
            .isCloseTo(
                curve(year < 2012 ? first : second, ssb.get(year - 1)), withinPercentage(1e-8));
      }
      assertThat(curve(both, 2e6)).isCloseTo(curve(second, 2e6), withinPercentage(1e-8));
      assertThat(totals(both, "depletion").get(2005))
          .isCloseTo(totals(first, "depletion").get(2005), within(1e-10));
    }
  }

  @Test
  void theLongRunAndEarlierRecruitsHaveAverageConditions() {
    try (Job job = open()) {
      Specification model = job.run().model();
      String windy = "{value: 1.0e+6, varies: {type: covariate, name: wind, effect: 0.5}}";
      Evaluation varied = certain(model, "type: mean, median", windy);
      Evaluation steady = certain(model, "type: mean, median", "1.0e+6");
      double[] numbers = varied.view(Population.class).orElseThrow().numbers().at(2000, 0);
      double[] usual = steady.view(Population.class).orElseThrow().numbers().at(2000, 0);
      assertThat(numbers[0]).isNotCloseTo(usual[0], withinPercentage(20));
      assertThat(curve(varied, 1)).isCloseTo(1e6, withinPercentage(1e-8));
      assertThat(numbers[1]).isCloseTo(usual[1], withinPercentage(1e-8));
      assertThat(totals(varied, "ssb").get(2010) / totals(varied, "depletion").get(2010))
          .isCloseTo(
              totals(steady, "ssb").get(2010) / totals(steady, "depletion").get(2010),
              withinPercentage(1e-8));
    }
  }

  @Test
  void aForecastFollowsTheTableAndThenTheAverage(@TempDir Path work) throws IOException {
    for (Path table : Folders.list(stock)) {
      Files.copy(table, work.resolve(table.getFileName()));
    }
    Files.writeString(work.resolve("covariates.csv"), "2025,2\n", StandardOpenOption.APPEND);
    String windy = "{varies: {type: covariate, name: wind, effect: 0.1, standardise: false}}";
    Results forecast =
        Product.results(
            work.resolve("out"),
            "project",
            SurveyedStock.MODEL,
            "--data",
            work,
            "--f=0",
            "--draws=20",
            "--set",
            RECRUITMENT + ".median=" + windy);
    Map<String, Double> recruits = new TreeMap<>();
    forecast.csv("projection.csv").stream()
        .filter(row -> row.get("quantity").equals(Quantity.RECRUITMENT))
        .forEach(row -> recruits.put(row.get("year"), Results.number(row, "estimate")));
    double mean =
        IntStream.rangeClosed(2000, 2024).mapToDouble(year -> Math.sin(2 * year)).sum() / 25;
    assertThat(Math.log(recruits.get("2025") / recruits.get("2026")))
        .isCloseTo(0.1 * (2 - mean), within(1e-9));
  }

  @Test
  void aKnownEffectOfLastYearsWindIsRecovered() {
    String varies = RECRUITMENT + ".median.varies";
    try (Job job = open()) {
      Specification model =
          job.run()
              .model()
              .with(RECRUITMENT + ".sd", "0.2")
              .with(varies, "{type: covariate, name: wind, lag: 1}");
      RandomGenerator random = new SplittableRandom(1);
      StockData data =
          model.drawProcesses(Map.of(varies + ".effect", 0.5), random).simulate(random);
      FitResult fit = job.run().fit(model.withData(data), FitOptions.labelled("fit")).result();
      assertThat(fit.convergence().converged()).isTrue();
      assertThat(fit.parameters())
          .filteredOn(each -> each.name().equals(varies + ".effect"))
          .singleElement()
          .satisfies(
              effect -> {
                // Recruitments that were known exactly would give an SE of 0.2 / sqrt(24).
                assertThat(effect.se()).isBetween(0.04, 0.06);
                assertThat(effect.value()).isCloseTo(0.5, within(3 * effect.se()));
              });
    }
  }

  private static Job open() {
    return Product.open(RunRequest.of("fit", SurveyedStock.MODEL).withData(stock));
  }

  private static Evaluation certain(Specification model, String keys, String level) {
    return model.with(RECRUITMENT, "{sd: 0, %s: %s}".formatted(keys, level)).evaluate(Map.of());
  }

  private static double curve(Evaluation model, double spawners) {
    return model
        .view(Population.class)
        .orElseThrow()
        .recruitment()
        .median()
        .applyAsDouble(spawners);
  }

  private static Map<Integer, Double> totals(Evaluation model, String quantity) {
    Map<Integer, Double> byYear = new TreeMap<>();
    for (Estimate each : model.estimates()) {
      if (each.quantity().id().equals(quantity)) {
        byYear.put(each.cell().year(), each.value());
      }
    }
    return byYear;
  }
}
