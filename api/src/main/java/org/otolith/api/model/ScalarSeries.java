package org.otolith.api.model;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.osgi.annotation.versioning.ProviderType;
import org.otolith.api.data.Row;
import org.otolith.api.math.Real;

/** One fleet's catches or index values. */
@ProviderType
public interface ScalarSeries {
  /** Returns the rows that hold an observation, in order of year. A peel may leave none. */
  List<Row> rows();

  /**
   * Returns every row of the series as it stands in the table: those of years outside the model's,
   * and those whose value is empty, too. They are the same however the model is peeled.
   */
  List<Row> allRows();

  /**
   * Brings values by age within a model's ages, before {@link #rows} is asked for. Those of younger
   * fish are left out, and those of older fish are added to the plus group.
   */
  void confineTo(double firstAge, double plusGroup);

  /**
   * Adds each row's likelihood to the objective. A zero that is predicted as the constant 0, such
   * as the catch of a year without fishing, adds nothing.
   *
   * @param unit of the observations, for the axes of figures
   */
  void fit(String unit, Function<Row, Real> prediction);

  /**
   * Does the same for a sum of series that have been fitted. Unless it has a spread of its own, its
   * errors are theirs, in proportion to their shares.
   *
   * @param parts each of those series, in a fixed order, with what it adds to a row of this one
   */
  void fitAsSum(
      String unit, Function<Row, Real> prediction, Map<ScalarSeries, Function<Row, Real>> parts);

  /**
   * Counts some rows as used by a model that reproduces them, in place of {@link #fit}. They have
   * no likelihood, residual or simulated error.
   *
   * @param penalty what failing to reproduce them adds to the objective
   * @param matched the share of their values that the model gives, and so that simulation writes
   */
  void takeAsExact(List<Row> rows, double matched, Real penalty);
}
