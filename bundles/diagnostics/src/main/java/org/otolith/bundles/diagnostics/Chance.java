package org.otolith.bundles.diagnostics;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.otolith.api.math.Special;

/** How unlikely a result must be under a right model before a check speaks of it. */
final class Chance {
  /** For a check that rests on its tests alone, so that five such checks warn one time in 20. */
  static final double WARN = 0.01;

  static final double FAIL = 0.001;

  /** For a check that also needs the departure to be large. */
  static final double IF_LARGE = 0.05;

  private Chance() {}

  /** Returns the chance that a standard normal is further from 0. */
  static double beyond(double z) {
    return 2 * Special.normalCdf(-Math.abs(z));
  }

  /** Returns the chance that Student's t is greater; NaN without a degree of freedom. */
  static double above(double t, int freedom) {
    return freedom < 1 || Double.isNaN(t)
        ? Double.NaN
        : new TDistribution(null, freedom).cumulativeProbability(-Math.max(-1e9, Math.min(1e9, t)));
  }

  /** Returns the standard error of the mean of independent values. */
  static double standardError(double[] values) {
    return new DescriptiveStatistics(values).getStandardDeviation() / Math.sqrt(values.length);
  }
}
