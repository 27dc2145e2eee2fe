package org.otolith.api.math;

import java.util.Optional;

/** Factors a covariance, as is needed to draw from it or to condition on some of its variables. */
public final class Cholesky {
  private Cholesky() {}

  /**
   * Returns the lower triangular L for which L L' is a symmetric matrix, unless that is not
   * positive definite. Only its lower triangle is read.
   */
  public static Optional<double[][]> lower(double[][] matrix) {
    double[][] lower = new double[matrix.length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = matrix[i][j];
        for (int k = 0; k < j; k++) {
          rest -= lower[i][k] * lower[j][k];
        }
        if (i == j && !(rest > 0)) {
          return Optional.empty();
        }
        lower[i][j] = i == j ? Math.sqrt(rest) : rest / lower[j][j];
      }
    }
    return Optional.of(lower);
  }
}
