package org.otolith.api.math;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Exact random draws, whose cost does not grow with the number of trials. */
public final class Draws {
  private Draws() {}

  /** Draws independent standard normal numbers. */
  public static double[] normals(RandomGenerator random, int count) {
    double[] normals = new double[count];
    Arrays.setAll(normals, i -> random.nextGaussian());
    return normals;
  }

  /** Draws the number of successes in some trials, each with probability p. */
  public static long binomial(RandomGenerator random, long trials, double p) {
    if (!(trials >= 0 && p >= 0 && p <= 1)) {
      throw new IllegalArgumentException("no binomial has " + trials + " trials of chance " + p);
    }
    if (p > 0.5) {
      return trials - binomial(random, trials, 1 - p);
    }
    if (trials == 0 || p == 0) {
      return 0;
    }
    double n = (double) trials;
    return (long) (n * p < 10 ? byInversion(random, n, p) : byRejection(random, n, p));
  }

  /** Shares trials among cells, with chances in proportion to weights that are not negative. */
  public static long[] multinomial(RandomGenerator random, long trials, double[] weights) {
    // Summed from the far end, the last cell with any weight has a chance of exactly 1.
    double[] remaining = new double[weights.length + 1];
    for (int i = weights.length - 1; i >= 0; i--) {
      remaining[i] = remaining[i + 1] + weights[i];
    }
    if (trials != 0 && !(remaining[0] > 0)) {
      throw new IllegalArgumentException("the weights of a multinomial sum to " + remaining[0]);
    }
    long[] counts = new long[weights.length];
    long left = trials;
    for (int i = 0; left != 0; i++) {
      counts[i] = binomial(random, left, weights[i] / remaining[i]);
      left -= counts[i];
    }
    return counts;
  }

  /** Draws the proportions in a multinomial sample, whose size is rounded to 1 or more. */
  public static double[] proportions(RandomGenerator random, double size, double[] weights) {
    long trials = Math.max(1, Math.round(size));
    return Arrays.stream(multinomial(random, trials, weights))
        .mapToDouble(count -> count / (double) trials)
        .toArray();
  }

  /** Draws a gamma variate of rate 1. */
  public static double gamma(RandomGenerator random, double shape) {
    return Math.exp(logOfGamma(random, shape));
  }

  /** Draws Dirichlet proportions. A cell whose shape is 0 stays empty. */
  public static double[] dirichlet(RandomGenerator random, double[] shapes) {
    double[] logs = new double[shapes.length];
    Arrays.setAll(
        logs, i -> shapes[i] == 0 ? Double.NEGATIVE_INFINITY : logOfGamma(random, shapes[i]));
    return Vectors.softmax(logs);
  }

  /** Marsaglia and Tsang's (2000) method, in logarithms because small shapes underflow. */
  private static double logOfGamma(RandomGenerator random, double shape) {
    if (!(shape > 0 && shape < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException("no gamma has the shape " + shape);
    }
    if (shape < 1) {
      return logOfGamma(random, shape + 1) + Math.log(1 - random.nextDouble()) / shape;
    }
    double d = shape - 1.0 / 3;
    double c = 1 / Math.sqrt(9 * d);
    while (true) {
      double z = random.nextGaussian();
      double logCube = 3 * Special.log1p(c * z);
      double logAcceptance = 0.5 * z * z + d * (logCube - Special.expm1(logCube));
      if (c * z > -1 && Math.log(random.nextDouble()) < logAcceptance) {
        return Math.log(d) + logCube;
      }
    }
  }

  /** Walks up the distribution function from 0. */
  private static double byInversion(RandomGenerator random, double n, double p) {
    double odds = p / (1 - p);
    double u = random.nextDouble();
    double mass = Math.exp(n * Special.log1p(-p));
    double k = 0;
    for (; u > mass && k < n && mass > 1e-18; k++) {
      u -= mass;
      mass *= odds * (n - k) / (k + 1);
    }
    return k;
  }

  /** Hörmann's (1993) transformed rejection with squeeze, for a mean of 10 or more. */
  private static double byRejection(RandomGenerator random, double n, double p) {
    double sd = Math.sqrt(n * p * (1 - p));
    double b = 1.15 + 2.53 * sd;
    double a = -0.0873 + 0.0248 * b + 0.01 * p;
    double mode = Math.floor((n + 1) * p);
    while (true) {
      double u = random.nextDouble() - 0.5;
      double v = random.nextDouble();
      double margin = 0.5 - Math.abs(u);
      double k = Math.floor((2 * a / margin + b) * u + n * p + 0.5);
      if (!(k >= 0 && k <= n)) {
        continue;
      }
      if (margin >= 0.07 && v <= 0.92 - 4.2 / b) {
        return k;
      }
      double logRatioToMode =
          (k - mode) * Math.log(p / (1 - p))
              - Special.logRising(mode + 1, k - mode)
              - Special.logRising(n - mode + 1, mode - k);
      if (Math.log(v * (2.83 + 5.1 / b) * sd / (a / (margin * margin) + b)) <= logRatioToMode) {
        return k;
      }
    }
  }
}
