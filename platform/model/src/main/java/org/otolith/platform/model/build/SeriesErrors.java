package org.otolith.platform.model.build;

import java.util.List;
import org.otolith.api.data.Row;
import org.otolith.api.math.Real;

/** How large the errors of a series' values are, and how those of one year go together. */
interface SeriesErrors {
  /** Returns the spread of a row by itself. */
  Real spread(Row row, Real predicted);

  /** Returns whether any two of a year's errors are correlated. */
  boolean areCorrelated();

  /** Returns the correlation of two rows of one year and sex, at different ages. */
  Real correlation(Row one, Row other);

  /** Returns what is equal for any two sets of rows that have the same correlations. */
  Object pattern(List<Row> together);
}
