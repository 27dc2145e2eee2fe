package org.otolith.bundles.sample.stats;

import java.util.Arrays;
import org.otolith.api.math.Quantiles;

/**
 * One variable's posterior.
 *
 * @param lower with {@code upper}, the shortest interval that holds 95% of the draws
 */
public record Marginal(double median, double sd, double lower, double upper) {
  private static final double COVERAGE = 0.95;

  public static Marginal of(double[] draws) {
    double[] sorted = draws.clone();
    Arrays.sort(sorted);
    int count = sorted.length;
    if (Double.isNaN(sorted[count - 1])) {
      return new Marginal(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    int span = (int) Math.min(count - 1, Math.max(1, Math.rint(count * COVERAGE)));
    int best = 0;
    for (int i = 1; i + span < count; i++) {
      if (sorted[i + span] - sorted[i] < sorted[best + span] - sorted[best]) {
        best = i;
      }
    }
    double sd = sorted[0] == sorted[count - 1] ? 0 : Math.sqrt(Moments.variance(draws));
    return new Marginal(Quantiles.ofSorted(sorted, 0.5), sd, sorted[best], sorted[best + span]);
  }
}
