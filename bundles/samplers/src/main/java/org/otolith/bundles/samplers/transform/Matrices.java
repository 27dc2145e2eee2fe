package org.otolith.bundles.samplers.transform;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.api.math.Cholesky;
import org.otolith.api.math.Vectors;

/** The little linear algebra that transforms need. */
public final class Matrices {
  private static final double LEAST_RIDGE = 1e-10;

  private static final int MOST_AVERAGINGS = 40;
  private static final double NEAR_ENOUGH = 0.05;

  private Matrices() {}

  public static double[] times(double a, double[] x) {
    return plus(new double[x.length], a, x);
  }

  /** Returns x + a y. */
  public static double[] plus(double[] x, double a, double[] y) {
    double[] sum = x.clone();
    add(a, y, sum, 0, sum.length);
    return sum;
  }

  public static void write(DataOutput out, double[] values) throws IOException {
    out.writeInt(values.length);
    for (double value : values) {
      out.writeDouble(value);
    }
  }

  public static double[] read(DataInput in) throws IOException {
    double[] values = new double[in.readInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readDouble();
    }
    return values;
  }

  /** Adds a x to y, in a loop that the compiler vectorises. */
  static void add(double a, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += a * x[i];
    }
  }

  static double[][] transpose(double[][] a) {
    double[][] transposed = new double[a[0].length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < transposed.length; j++) {
        transposed[j][i] = a[i][j];
      }
    }
    return transposed;
  }

  static double[][] product(double[][] a, double[][] b) {
    double[][] product = new double[a.length][b[0].length];
    for (int i = 0; i < a.length; i++) {
      for (int k = 0; k < b.length; k++) {
        if (a[i][k] != 0) {
          add(a[i][k], b[k], product[i], 0, product[i].length);
        }
      }
    }
    return product;
  }

  /** Returns the transpose of a, times a. */
  static double[][] gram(double[][] a) {
    return product(transpose(a), a);
  }

  /** Returns the lower Cholesky factor, after inflating the diagonal as much as that needs. */
  static double[][] cholesky(double[][] a) {
    double[][] inflated = Arrays.stream(a).map(double[]::clone).toArray(double[][]::new);
    for (double ridge = 0;
        ridge < Double.POSITIVE_INFINITY;
        ridge = Math.max(LEAST_RIDGE, 4 * ridge)) {
      for (int i = 0; i < a.length; i++) {
        inflated[i][i] = a[i][i] + ridge * (a[i][i] == 0 ? 1 : Math.abs(a[i][i]));
      }
      Optional<double[][]> lower = Cholesky.lower(inflated);
      if (lower.isPresent()) {
        return lower.get();
      }
    }
    throw new IllegalArgumentException("the matrix is not finite");
  }

  /** Returns the inverse of a symmetric matrix, made positive definite as by {@link #cholesky}. */
  static double[][] inverse(double[][] a) {
    return gram(invertLower(cholesky(a)));
  }

  /**
   * Returns the S for which S b S = a, to a few percent: the geometric mean of a and the inverse of
   * b. Their arithmetic and harmonic means close in on it, and the trace of a b falls to its size.
   */
  static double[][] geometricMean(double[][] a, double[][] b) {
    double[][] upper = a;
    double[][] lowerInverse = b;
    double gap = Double.POSITIVE_INFINITY;
    for (int k = 0; k < MOST_AVERAGINGS && gap > NEAR_ENOUGH; k++) {
      double[][] next = average(upper, inverse(lowerInverse));
      lowerInverse = average(lowerInverse, inverse(upper));
      upper = next;
      gap = -a.length;
      for (int i = 0; i < a.length; i++) {
        gap += Vectors.dot(upper[i], lowerInverse[i]);
      }
    }
    return upper;
  }

  /** Returns the inverse of a lower triangular matrix. */
  static double[][] invertLower(double[][] lower) {
    double[][] inverse = new double[lower.length][lower.length];
    for (int i = 0; i < lower.length; i++) {
      inverse[i][i] = 1 / lower[i][i];
      for (int k = 0; k < i; k++) {
        add(-lower[i][k] / lower[i][i], inverse[k], inverse[i], 0, k + 1);
      }
    }
    return inverse;
  }

  private static double[][] average(double[][] a, double[][] b) {
    return IntStream.range(0, a.length)
        .mapToObj(i -> times(0.5, plus(a[i], 1, b[i])))
        .toArray(double[][]::new);
  }
}
