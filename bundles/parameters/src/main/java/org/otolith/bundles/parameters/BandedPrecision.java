package org.otolith.bundles.parameters;

import java.util.Arrays;
import org.otolith.api.math.Real;

/**
 * The precision matrix of normal values, each joined only to those a little before and after it. It
 * starts as the identity. Eliminating them from the last to the first leaves the distribution of
 * each given those before it.
 */
final class BandedPrecision {
  /** Entry [i][k] is that of the values i and i - k. */
  private final Real[][] lower;

  BandedPrecision(int count, int band) {
    lower = new Real[count][];
    for (int i = 0; i < count; i++) {
      lower[i] = new Real[Math.min(i, band) + 1];
      Arrays.fill(lower[i], Real.ZERO);
      lower[i][0] = Real.ONE;
    }
  }

  /** Adds weight (x[i] - x[i - back])^2 to the quadratic form. */
  void join(int i, int back, Real weight) {
    lower[i][0] = lower[i][0].plus(weight);
    lower[i - back][0] = lower[i - back][0].plus(weight);
    lower[i][back] = lower[i][back].minus(weight);
  }

  /** Leaves in each row its pivot, and the rest of the row over that. */
  void eliminate() {
    for (int i = lower.length - 1; i > 0; i--) {
      Real[] row = lower[i];
      Real inverse = row[0].reciprocal();
      for (int j = 1; j < row.length; j++) {
        Real ratio = row[j].times(inverse);
        for (int k = j; k < row.length; k++) {
          lower[i - j][k - j] = lower[i - j][k - j].minus(ratio.times(row[k]));
        }
        row[j] = ratio;
      }
    }
  }

  /** Returns the mean of a value given those before it, after {@link #eliminate}. */
  Real mean(int i, Real[] values) {
    Real mean = Real.ZERO;
    for (int k = 1; k < lower[i].length; k++) {
      mean = mean.minus(lower[i][k].times(values[i - k]));
    }
    return mean;
  }

  /** Returns its SD given those. */
  Real sd(int i) {
    return lower[i][0].sqrt().reciprocal();
  }
}
