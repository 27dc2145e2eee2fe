package org.otolith.api.run;

import java.util.Map;

/**
 * How to make one fit.
 *
 * @param label tells its events from those of the run's other fits, so it must be unique
 * @param start a point to start from; see {@link Specification}
 * @param standardErrors whether derived quantities need them
 * @param restarts whether to try again from other starts, as the model file allows
 * @param warm whether the start is near an optimum, so that the search needs no phases
 */
public record FitOptions(
    String label,
    Map<String, Double> start,
    boolean standardErrors,
    boolean restarts,
    boolean warm) {
  /** Returns the options of a whole fit from the model's own starting values. */
  public static FitOptions labelled(String label) {
    return new FitOptions(label, Map.of(), true, true, false);
  }

  /** Starts from the optimum of a similar fit. */
  public FitOptions startingAt(Map<String, Double> point) {
    return new FitOptions(label, point, standardErrors, restarts, !point.isEmpty());
  }

  /** Makes the whole search, from other starting values. */
  public FitOptions searchingFrom(Map<String, Double> point) {
    return new FitOptions(label, point, standardErrors, restarts, false);
  }

  /** Leaves out the standard errors of derived quantities. */
  public FitOptions withoutStandardErrors() {
    return new FitOptions(label, start, false, restarts, warm);
  }

  /** Makes no further starts if the search fails. */
  public FitOptions withoutRestarts() {
    return new FitOptions(label, start, standardErrors, false, warm);
  }
}
