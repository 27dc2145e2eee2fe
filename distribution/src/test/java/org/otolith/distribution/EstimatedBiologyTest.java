package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Cell;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.api.math.Special;
import org.otolith.api.math.Vectors;
import org.otolith.api.run.Evaluation;

/** Columns of the biology table as observations, against densities in closed form. */
class EstimatedBiologyTest {
  private static final String KEY = "population.estimated_biology.";
  private static final StockData DATA =
      InventedStock.edit(
          InventedStock.design(1),
          TableLayout.BIOLOGY,
          row ->
              IntStream.rangeClosed(InventedStock.FIRST, InventedStock.LAST)
                  .mapToObj(
                      year ->
                          row.with("year", year)
                              .with("maturity", 0.4 + 0.2 * Math.sin(year + row.number("age")))
                              .with("m", 0.25 + 0.05 * Math.cos(year))));
  private static final String BOTH =
      KEY + "maturity: {values: 0.3, precision: 20}\n" + KEY + "m: {values: 0.2, sd: 0.1}\n";

  private static Evaluation at(StockData data, String changes) {
    return InventedStock.truth(data, changes).evaluate(Map.of());
  }

  private static double[] column(StockData data, String name) {
    return Vectors.of(data.table(TableLayout.BIOLOGY).rows(), row -> row.number(name));
  }

  @Test
  void theTableIsBetaOrLognormalAboutValuesThatTakeItsPlace() {
    Evaluation model = at(DATA, BOTH);
    BetaDistribution beta = new BetaDistribution(6, 14);
    NormalDistribution normal = new NormalDistribution(Math.log(0.2), 0.1);
    assertThat(model.components().get(KEY + "maturity"))
        .isCloseTo(
            -Arrays.stream(column(DATA, "maturity")).map(beta::logDensity).sum(), within(1e-3));
    assertThat(model.components().get(KEY + "m"))
        .isCloseTo(
            -Arrays.stream(column(DATA, "m")).map(Math::log).map(normal::logDensity).sum(),
            within(1e-8));

    Evaluation known =
        at(
            InventedStock.edit(
                DATA,
                TableLayout.BIOLOGY,
                row -> Stream.of(row.with("maturity", 0.3).with("m", 0.2))),
            "");
    Cell last = Cell.ofYear(InventedStock.LAST);
    assertThat(InventedStock.value(model, "ssb", last))
        .isCloseTo(InventedStock.value(known, "ssb", last), withinPercentage(1e-9));
  }

  @Test
  void everySuchColumnIsSimulated() {
    StockData drawn = at(DATA, BOTH).simulate(new SplittableRandom(1));
    // The tolerances are four standard errors, for 200 cells.
    assertThat(StatUtils.mean(column(drawn, "maturity"))).isCloseTo(0.3, within(0.028));
    assertThat(Math.sqrt(StatUtils.variance(column(drawn, "maturity"))))
        .isCloseTo(0.1, within(0.02));
    assertThat(StatUtils.geometricMean(column(drawn, "m"))).isCloseTo(0.2, withinPercentage(2.8));
  }

  @Test
  void aMarkovFieldHasTheNormalDensityOfItsPrecisionMatrixLessItsMargin() {
    int ages = 8;
    int cells = 25 * ages;
    RealMatrix precision = MatrixUtils.createRealIdentityMatrix(cells + 2 * ages);
    for (int cell = ages; cell < precision.getRowDimension(); cell++) {
      join(precision, cell, cell - ages, cell % ages == ages - 1 ? 3 + 5 : 3);
      if (cell % ages > 0) {
        join(precision, cell, cell - ages - 1, 2);
      }
    }
    RealMatrix covariance =
        MatrixUtils.inverse(precision)
            .getSubMatrix(0, cells - 1, 0, cells - 1)
            .scalarMultiply(0.25);
    String field =
        "{type: markov-field, sd: 0.5, along_years: 3, along_cohorts: 2, oldest: 5, margin: 2}";
    Evaluation model =
        InventedStock.draw(
            InventedStock.truth(
                DATA, KEY + "m: {values: {value: 0.2, by_bin: true, varies: " + field + "}}"));
    RealVector departures = new ArrayRealVector(cells);
    for (int cell = 0; cell < cells; cell++) {
      int year = InventedStock.FIRST + cell / ages;
      departures.setEntry(
          cell,
          Math.log(
              InventedStock.value(model, "estimated_m", Cell.ofYear(year).withBin(1 + cell % ages))
                  / 0.2));
    }
    LUDecomposition parts = new LUDecomposition(covariance);
    double expected =
        cells * Special.HALF_LOG_TWO_PI
            + 0.5 * departures.dotProduct(parts.getSolver().solve(departures))
            + 0.5
                * IntStream.range(0, cells)
                    .mapToDouble(i -> Math.log(Math.abs(parts.getU().getEntry(i, i))))
                    .sum();
    assertThat(model.components().get(KEY + "m.values")).isCloseTo(expected, within(1e-7));
  }

  @Test
  void aWalkMayHaveOneCorrelationBetweenAnyTwoGroups() {
    String walk =
        "{type: random-walk, sd: {groups: [1, 5], for: {1: 0.1, 5: 0.2}}, correlation: 0.6, correlation_among: all}";
    Evaluation model =
        InventedStock.draw(
            InventedStock.truth(
                DATA, KEY + "m: {values: {value: 0.2, groups: [1, 3, 5], varies: " + walk + "}}"));
    MultivariateNormalDistribution normal =
        new MultivariateNormalDistribution(
            new double[3],
            new double[][] {{0.01, 0.006, 0.012}, {0.006, 0.01, 0.012}, {0.012, 0.012, 0.04}});
    double expected = 0;
    for (int year = InventedStock.FIRST; year < InventedStock.LAST; year++) {
      double[] step = new double[3];
      for (int group = 0; group < step.length; group++) {
        Cell cell = Cell.ofYear(year).withBin(1 + 2 * group);
        step[group] =
            Math.log(
                InventedStock.value(model, "estimated_m", cell.withYear(year + 1))
                    / InventedStock.value(model, "estimated_m", cell));
      }
      expected -= Math.log(normal.density(step));
    }
    assertThat(model.components().get(KEY + "m.values")).isCloseTo(expected, within(1e-8));
  }

  @Test
  void aZeroIsRefusedUnderALognormalError() {
    StockData zero =
        InventedStock.edit(
            DATA,
            TableLayout.BIOLOGY,
            row -> Stream.of(row.year() == 2003 ? row.with("m", 0) : row));
    assertThatThrownBy(() -> at(zero, BOTH))
        .hasMessageContaining("m has a lognormal error, so it must be above 0");
  }

  private static void join(RealMatrix precision, int one, int other, double weight) {
    precision.addToEntry(one, one, weight);
    precision.addToEntry(other, other, weight);
    precision.addToEntry(one, other, -weight);
    precision.addToEntry(other, one, -weight);
  }
}
