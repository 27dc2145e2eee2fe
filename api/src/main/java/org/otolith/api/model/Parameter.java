package org.otolith.api.model;

import org.otolith.api.math.Scale;

/**
 * What a plugin knows about a parameter. All values are natural ones. It is estimated on its scale,
 * where bounds alone amount to a uniform prior.
 *
 * @param phase it is held at its start until this phase of the search
 * @param spread whether it is a standard deviation, whose collapse to zero earns a warning
 */
public record Parameter(
    Scale scale, double start, double lower, double upper, int phase, boolean spread) {
  /** Returns a parameter that may take any value on its scale. */
  public static Parameter of(Scale scale, double start) {
    double lower = scale.natural(Double.NEGATIVE_INFINITY);
    return new Parameter(scale, start, lower, scale.natural(Double.POSITIVE_INFINITY), 1, false);
  }

  /** Returns a parameter of either sign. */
  public static Parameter real(double start) {
    return of(Scale.IDENTITY, start);
  }

  /** Returns a parameter above 0, which is estimated by its logarithm. */
  public static Parameter positive(double start) {
    return of(Scale.LOG, start);
  }

  /** Returns a standard deviation or CV. It is held until the rest of the model has settled. */
  public static Parameter standardDeviation(double start) {
    return new Parameter(Scale.LOG, start, 1e-4, 100, 2, true);
  }

  /** Returns this parameter with other bounds. */
  public Parameter between(double lowest, double highest) {
    return new Parameter(scale, start, lowest, highest, phase, spread);
  }

  /** Returns this parameter with another start. */
  public Parameter startingAt(double value) {
    return new Parameter(scale, value, lower, upper, phase, spread);
  }

  /** Returns this parameter held at its start until a phase of the search. */
  public Parameter inPhase(int later) {
    return new Parameter(scale, start, lower, upper, later, spread);
  }
}
