package org.otolith.platform.model.build;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.otolith.api.data.Row;
import org.otolith.api.input.InputException;
import org.otolith.api.likelihood.ErrorCorrelation;
import org.otolith.api.likelihood.ScalarLikelihood;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Settings;

/**
 * The errors that a series' own keys describe.
 *
 * @param matrix of correlations among the ages from {@code firstAge} on; empty if there are none
 */
record OwnErrors(BiFunction<Row, Real, Real> spreads, int firstAge, Real[][] matrix)
    implements SeriesErrors {
  /** Declares the parameters of the errors of some rows. */
  static OwnErrors of(
      Parameters parameters, SeriesRows series, ScalarLikelihood.Density density, List<Row> rows) {
    BiFunction<Row, Real, Real> spreads = new Spreads(parameters, series, density).of(rows);
    Settings settings = series.settings;
    if (!settings.has("correlation")) {
      return new OwnErrors(spreads, 0, new Real[0][]);
    }
    IntSummaryStatistics range =
        rows.stream().filter(row -> row.has("age")).mapToInt(OwnErrors::age).summaryStatistics();
    if (range.getMax() <= range.getMin()) {
      settings.noEffect(
          "correlation", "it is among the ages of a year, and the values are not by age");
      return new OwnErrors(spreads, 0, new Real[0][]);
    } else if (!series.isLognormal()) {
      throw new InputException(
          settings.location("correlation"), "correlated errors need the likelihood lognormal");
    }
    List<Double> ages =
        IntStream.rangeClosed(range.getMin(), range.getMax()).asDoubleStream().boxed().toList();
    return new OwnErrors(
        spreads,
        range.getMin(),
        settings
            .service("correlation", ErrorCorrelation.class)
            .matrix(parameters, settings.child("correlation"), ages));
  }

  @Override
  public Real spread(Row row, Real predicted) {
    return spreads.apply(row, predicted);
  }

  @Override
  public boolean areCorrelated() {
    return matrix.length > 0;
  }

  /** An age that the series never observes is independent of the others. */
  @Override
  public Real correlation(Row one, Row other) {
    int i = age(one) - firstAge;
    int j = age(other) - firstAge;
    return Math.min(i, j) >= 0 && Math.max(i, j) < matrix.length ? matrix[i][j] : Real.ZERO;
  }

  @Override
  public Object pattern(List<Row> together) {
    return together.stream().map(OwnErrors::age).toList();
  }

  private static int age(Row row) {
    return (int) row.number("age");
  }
}
