package org.otolith.bundles.spatial;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.otolith.api.math.Draws;
import org.otolith.api.math.Vectors;

/** Random draws, or else their expected values with nothing rounded. */
record Chance(RandomGenerator random, boolean drawn) {
  /** Returns a standard normal variate, or 0. */
  double normal() {
    return drawn ? random.nextGaussian() : 0;
  }

  /** Returns a number of fish as it can be drawn from. */
  double whole(double fish) {
    return drawn ? Math.rint(fish) : fish;
  }

  /** Shares out a total in proportion to weights: a multinomial of its whole part, or the mean. */
  double[] share(double total, double[] weights) {
    double[] shares = new double[weights.length];
    if (total > 0 && drawn) {
      long[] counts = Draws.multinomial(random, (long) total, weights);
      Arrays.setAll(shares, i -> (double) counts[i]);
    } else if (total > 0) {
      double sum = Vectors.sum(weights);
      Arrays.setAll(shares, i -> total * (weights[i] / sum));
    }
    return shares;
  }
}
