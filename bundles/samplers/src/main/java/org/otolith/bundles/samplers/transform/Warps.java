package org.otolith.bundles.samplers.transform;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.otolith.api.math.Vectors;

/**
 * Finds the coordinates that would lie on straighter ridges on another scale, as the logarithm of a
 * mortality rate does when it is the rate that the data tie to log abundance.
 *
 * <p>If the ridges are straight in (exp(c t) - 1) / c, where t is the standardised coordinate, its
 * score is exp(c t) times a sum of the other scores. Regression gives that sum, and then c.
 */
final class Warps {
  /** The share of a score's unexplained variance that a warp must remove. */
  private static final double GAIN = 0.1;

  private static final int KNOTS = 13;
  private static final double SPACING = 0.5;

  /** Keeps 1 + c y positive at the outermost knots. */
  private static final double STRONGEST = 0.25;

  private Warps() {}

  /** Returns x as a function of y, for each coordinate that gains. */
  static Map<Integer, Spline> of(Cloud cloud) {
    double[][] inverse = Matrices.inverse(Matrices.gram(cloud.scores()));
    double[][] unexplained = Matrices.product(cloud.scores(), inverse);
    Map<Integer, Spline> warps = new TreeMap<>();
    for (int i = 0; i < cloud.dimension(); i++) {
      double[] x = Cloud.column(cloud.positions(), i);
      double mean = Cloud.mean(x);
      double sd = Cloud.sd(x);
      double[] residual = new double[x.length];
      double[] regressor = new double[x.length];
      for (int k = 0; k < x.length; k++) {
        residual[k] = unexplained[k][i] / inverse[i][i];
        regressor[k] = (cloud.scores()[k][i] - residual[k]) * (x[k] - mean) / sd;
      }
      double shared = Vectors.dot(residual, regressor);
      double c = shared / Vectors.dot(regressor, regressor);
      if (c * shared > GAIN * Vectors.dot(residual, residual)) {
        warps.put(i, spline(mean, sd, Math.max(-STRONGEST, Math.min(STRONGEST, c))));
      }
    }
    return warps;
  }

  private static Spline spline(double mean, double sd, double c) {
    double[] knots = new double[KNOTS];
    Arrays.setAll(knots, k -> mean + sd * Math.log1p(c * SPACING * (k - 0.5 * (KNOTS - 1))) / c);
    return new Spline(SPACING, knots);
  }
}
