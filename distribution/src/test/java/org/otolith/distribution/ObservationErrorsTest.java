package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.api.math.Vectors;
import org.otolith.api.result.Residual;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Specification;

/** Correlations, weights and powers of an index by age, against their densities in closed form. */
class ObservationErrorsTest {
  private static final String SERIES = "fleets.survey.index";

  /** The ages 1, 2 and 4 of each year, with a weight at age 2. */
  private static final StockData DATA =
      InventedStock.edit(
          InventedStock.design(1),
          TableLayout.INDEX,
          row ->
              Stream.of(
                  row.with("age", 1), row.with("age", 2).with("trust", 4), row.with("age", 4)));

  private static Evaluation at(String changes) {
    return InventedStock.truth(DATA, SERIES + ".sd: 0.3\n" + changes).evaluate(Map.of());
  }

  private static List<ScalarFit.Point> points(Evaluation model) {
    return model.scalarFits().get(1).points();
  }

  @Test
  void correlatedErrorsHaveTheMultivariateNormalDensityOfTheAgesThatWereSeen() {
    Evaluation model =
        at(
            SERIES
                + ".correlation: {type: ar1, neighbours: 0.6}\n"
                + SERIES
                + ".precision_column: trust");
    int[] ages = {1, 2, 4};
    double[] sd = {0.3, 0.15, 0.3};
    double[][] covariance = new double[3][3];
    for (int a = 0; a < 3; a++) {
      for (int b = 0; b < 3; b++) {
        covariance[a][b] = sd[a] * sd[b] * Math.pow(0.6, Math.abs(ages[a] - ages[b]));
      }
    }
    MultivariateNormalDistribution normal =
        new MultivariateNormalDistribution(new double[3], covariance);
    double expected = 0;
    for (int first = 0; first < points(model).size(); first += 3) {
      expected -=
          Math.log(
              normal.density(
                  Vectors.of(
                      points(model).subList(first, first + 3),
                      point -> Math.log(point.observed() / point.predicted()))));
    }
    assertThat(model.components().get(SERIES)).isCloseTo(expected, within(1e-8));
  }

  @Test
  void simulatedErrorsHaveThatCorrelation() {
    Evaluation model = at(SERIES + ".correlation: {type: ar1, neighbours: 0.6}");
    List<ScalarFit.Point> points = points(model);
    RandomGenerator random = new SplittableRandom(3);
    double[] products = new double[3];
    int count = 0;
    for (int replicate = 0; replicate < 200; replicate++) {
      List<Row> rows = model.simulate(random).table(TableLayout.INDEX).rows();
      for (int first = 0; first < rows.size(); first += 3, count++) {
        double oldest =
            Math.log(rows.get(first + 2).number("value") / points.get(first + 2).predicted());
        for (int i = 0; i < 3; i++) {
          products[i] +=
              oldest
                  * Math.log(
                      rows.get(first + i).number("value") / points.get(first + i).predicted())
                  / 0.09;
        }
      }
    }
    // Each mean has a standard error of at most 0.02.
    assertThat(Vectors.times(products, 1.0 / count))
        .containsExactly(new double[] {0.216, 0.36, 1}, within(0.06));
  }

  @Test
  void powersShapeThePredictionAndItsVariance() {
    double fish = points(at("")).get(0).predicted() / 0.01;
    ScalarFit.Point point =
        points(at(SERIES + ".power: 1.2\n" + SERIES + ".variance_power: 1.5")).get(0);
    double predicted = 0.01 * Math.pow(fish, 1.2);
    assertThat(point.predicted()).isCloseTo(predicted, withinPercentage(1e-10));
    assertThat(point.spread())
        .isCloseTo(
            Math.sqrt(Math.log1p(0.09 * Math.pow(predicted, 1.5) / (predicted * predicted))),
            within(1e-12));
  }

  @Test
  void aSumOfCatchesHasTheirErrorsInProportionToTheirShares() {
    StockData data =
        InventedStock.edit(
            InventedStock.design(1),
            TableLayout.CATCH,
            row ->
                (row.year() > 2010 ? Stream.of("fishery", "other") : Stream.of("both"))
                    .flatMap(
                        fleet ->
                            Stream.of(
                                row.with("fleet", fleet).with("age", 1),
                                row.with("fleet", fleet).with("age", 2))));
    Evaluation model =
        InventedStock.truth(
                data,
                """
      fleets.fishery.fishing.intensity: 0.3
      fleets.fishery.catch: {unit: numbers, sd: 0.2, correlation: {type: ar1, neighbours: 0.5}}
      fleets.other: {fishing: {type: free, intensity: 0.1}, selectivity_of: fishery, catch: {unit: numbers, sd: 0.4}}
      fleets.both: {catch: {unit: numbers, sum_of: [fishery, other]}}
      """)
            .evaluate(Map.of());
    double variance = Math.pow(0.75 * 0.2, 2) + Math.pow(0.25 * 0.4, 2);
    double covariance = 0.5 * Math.pow(0.75 * 0.2, 2);
    MultivariateNormalDistribution normal =
        new MultivariateNormalDistribution(
            new double[2], new double[][] {{variance, covariance}, {covariance, variance}});
    List<ScalarFit.Point> points = model.scalarFits().get(3).points();
    double expected = 0;
    for (int first = 0; first < points.size(); first += 2) {
      double[] errors =
          Vectors.of(
              points.subList(first, first + 2),
              point -> Math.log(point.observed() / point.predicted()));
      expected -=
          Math.log(normal.density(new double[2]))
              - 0.5
                  * (variance * Vectors.dot(errors, errors)
                      - 2 * covariance * errors[0] * errors[1])
                  / (variance * variance - covariance * covariance);
    }
    assertThat(points).hasSize(20);
    assertThat(model.components().get("fleets.both.catch"))
        .isCloseTo(expected, withinPercentage(1e-8));
  }

  /** Their errors integrate to 1, so they can tell a forecast nothing. */
  @Test
  void emptyCellsAsStatesLeaveTheOneStepAheadResidualsAsTheyWere() {
    StockData data =
        InventedStock.edit(
            InventedStock.observe(
                InventedStock.draw(InventedStock.truth(InventedStock.design(1), ""))),
            TableLayout.INDEX,
            row -> Stream.of(row.year() % 3 == 0 ? row.with("value", Double.NaN) : row));
    Specification ignored =
        InventedStock.truth(
            data,
            "process_errors: integrate\n" + SERIES + ".variance_power: 1\n" + SERIES + ".sd: 0.3");
    List<double[]> residuals =
        Stream.of(ignored, ignored.with(SERIES + ".missing", "states"))
            .map(model -> InventedStock.fit(model).oneStepAhead(new SplittableRandom(1)))
            .map(all -> Vectors.of(all, Residual::value))
            .toList();
    assertThat(residuals.get(1)).isNotEmpty().containsExactly(residuals.get(0), within(0.01));
  }

  @Test
  void aColumnThatNoRowFillsIsRefused() {
    assertThatThrownBy(() -> at(SERIES + ".sd_column: missing"))
        .hasMessageContaining("no row of survey in index.csv has a value in 'missing'");
  }
}
