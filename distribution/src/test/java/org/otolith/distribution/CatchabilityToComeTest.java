package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.TableLayout;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.Projection;
import org.otolith.api.harvest.Window;
import org.otolith.api.model.Horizon;
import org.otolith.api.population.Population;
import org.otolith.api.run.Specification;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

/**
 * The effort of a closed loop is F / q, so the q that it implies must follow the model's process.
 * With 400 years in all, an SD has a standard error of 3.5%, and the bounds are three of those.
 */
class CatchabilityToComeTest {
  private static final String Q = "fleets.trap.fishing.catchability";
  private static final int YEARS = 50;
  private static final int FUTURES = 8;
  private static final Job JOB =
      Product.open(RunRequest.of("fit", Product.example("whitefish/sca.yaml")));

  @AfterAll
  static void close() {
    JOB.close();
  }

  @Test
  void aRandomWalkGoesOnFromItsLastValue() {
    double[][] logs =
        impliedLogs(
            "{varies: {type: random-walk, sd: 0.1}}", Map.of("[2024]", -2.0, "[2023]", -5.0));
    assertThat(rootMeanSquare(steps(logs))).isCloseTo(0.1, within(0.0105));
    assertThat(StatUtils.mean(inYear(logs, 0))).isCloseTo(-2, within(3 * 0.1 / Math.sqrt(FUTURES)));
  }

  @Test
  void deviationsAreAboutTheLevelAndForgetTheLastOne() {
    double[][] logs =
        impliedLogs("{value: 0.01, varies: {type: deviations, sd: 0.3}}", Map.of("[2024]", -2.0));
    assertThat(StatUtils.mean(all(logs))).isCloseTo(Math.log(0.01), within(3 * 0.3 / 20));
    assertThat(Math.sqrt(StatUtils.variance(all(logs)))).isCloseTo(0.3, within(0.032));
    assertThat(rootMeanSquare(steps(logs))).isCloseTo(0.3 * Math.sqrt(2), within(0.055));
  }

  @Test
  void stepsAtAgeAreAveragedWithTheirCorrelation() {
    for (double rho : new double[] {0, 0.8}) {
      String q =
          "{value: 0.01, by_bin: true, varies: {type: random-walk, sd: 0.01, correlation: %s}}";
      // All ages are fished alike, so a small step of their sum has the variance of their mean.
      int ages =
          flat(q.formatted(rho))
              .evaluate(Map.of())
              .view(Population.class)
              .orElseThrow()
              .bins()
              .size();
      double sum = 0;
      for (int j = 0; j < ages; j++) {
        for (int k = 0; k < ages; k++) {
          sum += Math.pow(rho, Math.abs(j - k));
        }
      }
      double expected = 0.01 * Math.sqrt(sum) / ages;
      assertThat(rootMeanSquare(steps(impliedLogs(q.formatted(rho), Map.of()))) / expected)
          .isCloseTo(1, within(0.105));
    }
  }

  @Test
  void aWalkStopsInItsLastYear() {
    double[][] logs = impliedLogs("{varies: {type: random-walk, sd: 0.1, to: 2027}}", Map.of());
    for (double[] future : logs) {
      assertThat(future[2]).isNotCloseTo(future[1], within(1e-6));
      assertThat(future[YEARS - 1]).isCloseTo(future[2], within(1e-12));
    }
  }

  @Test
  void theLastBlockHoldsAndSoDoesAConstant() {
    assertThat(all(impliedLogs("{varies: {type: blocks, starts: [2024]}}", Map.of("[2024]", -3.0))))
        .containsOnly(new double[] {-3}, within(1e-12));
    assertThat(all(impliedLogs("0.02", Map.of())))
        .containsOnly(new double[] {Math.log(0.02)}, within(1e-12));
  }

  @Test
  void freeYearsScatterAboutTheLastAsThePastDidAboutItsMean() {
    double[] logs =
        all(
            impliedLogs(
                "{varies: {type: yearly, from: 2023}}", Map.of("[2023]", -5.0, "[2024]", -4.0)));
    assertThat(logs).containsOnly(new double[] {-4.5, -3.5}, within(1e-12));
    assertThat(StatUtils.mean(logs)).isCloseTo(-4, within(3 * 0.5 / 20));
  }

  /** Returns the model with one fleet, its catchability, and a selectivity of 1 at all ages. */
  private static Specification flat(String catchability) {
    return JOB.run()
        .model()
        .with("fleets.gill", "null")
        .with("fleets.trap", "null")
        .with(
            "fleets.trap",
            "{fishing: {type: effort, catchability: %s}, catch: {unit: numbers, sd: 0.1}}"
                .formatted(catchability));
  }

  /** Returns log(mean F / effort) by future and year, given some past log catchabilities. */
  private static double[][] impliedLogs(String catchability, Map<String, Double> past) {
    Specification model = flat(catchability);
    Map<String, Double> point = new HashMap<>();
    past.forEach((index, value) -> point.put(Q + index, value));
    Population frame = model.evaluate(point).view(Population.class).orElseThrow();
    Outset stock = Outset.of(frame, new Window(1, 1)).orElseThrow();
    double lastEffort =
        model.data().table(TableLayout.EFFORT).rows().stream()
            .filter(row -> row.year() == frame.years().last() && row.text("fleet").equals("trap"))
            .findFirst()
            .orElseThrow()
            .number("effort");
    RandomGenerator random = new SplittableRandom(1);
    double[][] logs = new double[FUTURES][YEARS];
    for (double[] future : logs) {
      Projection truth =
          new Projection(stock.carriedOn(new Horizon(YEARS, Optional.of(random), Set.of()), true));
      for (int step = 0; step < YEARS; step++) {
        truth.recruit((year, spawners) -> 1);
        double f = StatUtils.mean(truth.fishingMortality(0, 0.2));
        truth.fish(0.2);
        future[step] = Math.log(f / (lastEffort * truth.observed().relativeEffort("trap")));
      }
    }
    return logs;
  }

  private static double[] steps(double[][] logs) {
    return Stream.of(logs)
        .flatMapToDouble(x -> IntStream.range(1, YEARS).mapToDouble(t -> x[t] - x[t - 1]))
        .toArray();
  }

  private static double[] all(double[][] logs) {
    return Stream.of(logs).flatMapToDouble(DoubleStream::of).toArray();
  }

  private static double[] inYear(double[][] logs, int step) {
    return Stream.of(logs).mapToDouble(future -> future[step]).toArray();
  }

  private static double rootMeanSquare(double[] values) {
    return Math.sqrt(StatUtils.sumSq(values) / values.length);
  }
}
