package org.otolith.bundles.population.stock;

import java.util.Optional;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;

/** How a cell of the biology table departs from its true value. */
interface MeasurementError {
  /** Returns the scale on which the true value is unbounded. */
  Scale scale();

  /**
   * Returns why a value cannot have been observed, if so, as words that follow the column's name.
   */
  Optional<String> objection(double observed);

  /** Returns a true value that would give an observation, well within its range. */
  double near(double observed);

  Real negativeLogLikelihood(Cell cell, double observed, Real truth);

  /** Returns the standard normal quantile of an observation's place in its distribution. */
  double residual(Cell cell, double observed, double truth);

  /** Returns the observation that has a residual. */
  double observation(Cell cell, double residual, double truth);
}
