package org.otolith.bundles.population.recruits;

import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.model.StateProcess;

/**
 * How a new deviation is tied to another of the same year.
 *
 * @param other that one, in units of its SD
 */
public record Tie(Real correlation, Real other) {
  public static final Tie NONE = new Tie(Real.ZERO, Real.ZERO);

  /** Returns the deviation that the other leads one to expect, given the SD without it. */
  public Real expected(Real sd) {
    return correlation.times(other).times(sd);
  }

  /** Returns the SD that is left about that. */
  public Real left(Real sd) {
    return correlation.isZero() ? sd : sd.times(correlation.square().complement().sqrt());
  }

  /** Returns a state whose mean and SD would be these without the tie. */
  Real normal(StateProcess process, Cell cell, double start, Real mean, Real sd) {
    return process.normal(cell, start, mean.plus(expected(sd)), left(sd));
  }
}
