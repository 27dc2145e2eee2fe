package org.otolith.bundles.recruitmentscenarios;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * The posterior of y = A - beta S + N(0, tau^2), with A normal, beta flat above 0 and log tau
 * uniform on (-5, 5). Given tau it is a bivariate normal cut off at beta = 0, so draws are exact
 * but for a fine grid in log tau.
 */
final class RickerPosterior {
  record Draw(double intercept, double beta) {}

  /** The normal for one tau: its mean, the Cholesky factor of its covariance, and its weight. */
  private record Normal(
      double intercept,
      double beta,
      double root11,
      double root21,
      double root22,
      double logWeight) {}

  private static final double WIDEST_LOG_TAU = 5;
  private static final int GRID = 2001;

  private final Normal[] normals = new Normal[GRID];
  private final double[] cumulative = new double[GRID];

  /** Fits the line. Spawners should be scaled to be near 1. */
  RickerPosterior(double[] spawners, double[] y, double priorMean, double priorSd) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < GRID; i++) {
      double tau = Math.exp(WIDEST_LOG_TAU * (2.0 * i / (GRID - 1) - 1));
      normals[i] = given(tau, spawners, y, priorMean, priorSd);
      largest = Math.max(largest, normals[i].logWeight);
    }
    for (int i = 0; i < GRID; i++) {
      cumulative[i] = (i == 0 ? 0 : cumulative[i - 1]) + Math.exp(normals[i].logWeight - largest);
    }
  }

  /**
   * Draws until beta is above 0; nothing if that is too rare for the curve to describe the data.
   */
  Optional<Draw> draw(RandomGenerator random, int attempts) {
    for (int attempt = 0; attempt < attempts; attempt++) {
      int place = Arrays.binarySearch(cumulative, random.nextDouble() * cumulative[GRID - 1]);
      Normal normal = normals[Math.min(GRID - 1, place < 0 ? -place - 1 : place)];
      double first = random.nextGaussian();
      double beta = normal.beta + normal.root21 * first + normal.root22 * random.nextGaussian();
      if (beta > 0) {
        return Optional.of(new Draw(normal.intercept + normal.root11 * first, beta));
      }
    }
    return Optional.empty();
  }

  private static Normal given(
      double tau, double[] spawners, double[] y, double priorMean, double priorSd) {
    double precision = 1 / (tau * tau);
    double p11 = 1 / (priorSd * priorSd);
    double p12 = 0;
    double p22 = 0;
    double b1 = priorMean * p11;
    double b2 = 0;
    for (int i = 0; i < y.length; i++) {
      p11 += precision;
      p12 -= precision * spawners[i];
      p22 += precision * spawners[i] * spawners[i];
      b1 += precision * y[i];
      b2 -= precision * spawners[i] * y[i];
    }
    double determinant = p11 * p22 - p12 * p12;
    double intercept = (p22 * b1 - p12 * b2) / determinant;
    double beta = (p11 * b2 - p12 * b1) / determinant;
    double misfit = Math.pow((intercept - priorMean) / priorSd, 2);
    for (int i = 0; i < y.length; i++) {
      misfit += precision * Math.pow(y[i] - intercept + beta * spawners[i], 2);
    }
    double root11 = Math.sqrt(p22 / determinant);
    return new Normal(
        intercept,
        beta,
        root11,
        -p12 / determinant / root11,
        1 / Math.sqrt(p22),
        -y.length * Math.log(tau) - 0.5 * Math.log(determinant) - 0.5 * misfit);
  }
}
