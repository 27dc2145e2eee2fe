package org.otolith.bundles.logisticnormal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.otolith.api.likelihood.CompositionLikelihood.Step;
import org.otolith.api.likelihood.Residuals;
import org.otolith.api.math.Cholesky;

/** The distribution of one layout's log ratios to the last cell, in plain numbers, at SD 1. */
final class LogRatios {
  private final double[][] correlations;
  private final int last;

  /** The lower Cholesky factor of the log ratios' covariance. */
  private final double[][] factor;

  LogRatios(double[][] correlations) {
    this.correlations = correlations;
    last = correlations.length - 1;
    double[][] covariance = new double[last][last];
    double[][] undefined = new double[last][last];
    for (int i = 0; i < last; i++) {
      Arrays.fill(undefined[i], Double.NaN);
      for (int j = 0; j <= i; j++) {
        covariance[i][j] = correlations[i][j] - correlations[i][last] - correlations[j][last] + 1;
      }
    }
    factor = Cholesky.lower(covariance).orElse(undefined);
  }

  /** Draws the cells' deviations, less that of the last. */
  double[] draw(double sd, RandomGenerator random) {
    double[] shocks = new double[last];
    double[] deviations = new double[last + 1];
    for (int i = 0; i < last; i++) {
      shocks[i] = sd * random.nextGaussian();
      deviations[i] = dot(factor[i], shocks, i + 1);
    }
    return deviations;
  }

  /** Returns the normal distribution of each log ratio, given those before it. */
  List<Step> steps(double[] deviations, double sd) {
    double[] shocks = new double[last];
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < last; i++) {
      double surprise = deviations[i] - deviations[last] - dot(factor[i], shocks, i);
      shocks[i] = surprise / factor[i][i];
      steps.add(Residuals.normalStep(surprise, sd * factor[i][i]));
    }
    return steps;
  }

  /** Returns the variance of each deviation about a weighted mean of them all. */
  double[] variancesAbout(double[] weights) {
    double[] withMean = new double[last + 1];
    Arrays.setAll(withMean, i -> dot(correlations[i], weights, last + 1));
    double ofMean = dot(withMean, weights, last + 1);
    return Arrays.stream(withMean).map(covariance -> 1 - 2 * covariance + ofMean).toArray();
  }

  private static double dot(double[] a, double[] b, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
