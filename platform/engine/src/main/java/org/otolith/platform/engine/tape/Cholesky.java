package org.otolith.platform.engine.tape;

import java.util.Optional;

/** The factor U of a positive definite matrix U'U, and the elimination steps that make it. */
public final class Cholesky {
  private final double[][] upper;

  private Cholesky(double[][] upper) {
    this.upper = upper;
  }

  /**
   * Factors a symmetric matrix plus a diagonal.
   *
   * @param tolerance each pivot must keep more than this share of its diagonal entry
   */
  public static Optional<Cholesky> of(double[][] matrix, double[] ridge, double tolerance) {
    int n = matrix.length;
    double[][] upper = new double[n][];
    for (int i = 0; i < n; i++) {
      upper[i] = matrix[i].clone();
      upper[i][i] += ridge[i];
    }
    return eliminate(upper, n, n, tolerance) ? Optional.of(new Cholesky(upper)) : Optional.empty();
  }

  /** Returns the x with U'U x = b. */
  public double[] solve(double[] b) {
    double[] x = b.clone();
    substituteForwards(upper, x.length, x.length, x);
    substituteBackwards(upper, x.length, x.length, x);
    return x;
  }

  /** Returns the x with U x = z: for standard normal z, a draw whose covariance is the inverse. */
  public double[] colour(double[] z) {
    double[] x = z.clone();
    substituteBackwards(upper, x.length, x.length, x);
    return x;
  }

  /** Returns the inverse C of U, by rows; C C' is the inverse of the matrix. */
  public double[][] inverseFactor() {
    int n = upper.length;
    double[][] inverse = new double[n][n];
    for (int i = n - 1; i >= 0; i--) {
      inverse[i][i] = 1;
      for (int j = i + 1; j < n; j++) {
        Kernels.add(-upper[i][j], inverse[j], inverse[i], j, n);
      }
      Kernels.scale(1 / upper[i][i], inverse[i], inverse[i], n);
    }
    return inverse;
  }

  /**
   * Turns the first rows of an upper triangle into rows of U, and the others into the Schur
   * complement. Returns false at a pivot that is too small.
   */
  static boolean eliminate(double[][] rows, int pivots, int size, double tolerance) {
    for (int i = 0; i < size; i++) {
      double[] row = rows[i];
      double diagonal = row[i];
      for (int k = 0; k < Math.min(i, pivots); k++) {
        double factor = rows[k][i];
        if (factor != 0) {
          Kernels.add(-factor, rows[k], row, i, size);
        }
      }
      if (i < pivots) {
        if (!(row[i] > tolerance * Math.abs(diagonal) && row[i] < Double.POSITIVE_INFINITY)) {
          return false;
        }
        Kernels.scale(1 / Math.sqrt(row[i]), row, row, size);
      }
    }
    return true;
  }

  /** Solves U'y = b in the first entries, and passes the rest of b on to the Schur complement. */
  static void substituteForwards(double[][] rows, int pivots, int size, double[] b) {
    for (int i = 0; i < pivots; i++) {
      b[i] /= rows[i][i];
      Kernels.add(-b[i], rows[i], b, i + 1, size);
    }
  }

  /** Solves U x = y in the first entries, given x in the others. */
  static void substituteBackwards(double[][] rows, int pivots, int size, double[] y) {
    for (int i = pivots - 1; i >= 0; i--) {
      y[i] = (y[i] - Kernels.dot(rows[i], y, i + 1, size)) / rows[i][i];
    }
  }
}
