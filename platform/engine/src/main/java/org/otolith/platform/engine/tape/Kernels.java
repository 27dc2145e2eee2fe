package org.otolith.platform.engine.tape;

/**
 * The vector loops that all sweeps spend their time in, written so that the JIT vectorises them.
 */
public final class Kernels {
  private Kernels() {}

  /** Sets y = a x. */
  public static void scale(double a, double[] x, double[] y, int length) {
    for (int i = 0; i < length; i++) {
      y[i] = a * x[i];
    }
  }

  /** Sets y = a x + b z. */
  public static void combine(double a, double[] x, double b, double[] z, double[] y, int length) {
    for (int i = 0; i < length; i++) {
      y[i] = a * x[i] + b * z[i];
    }
  }

  /** Adds a x to y. */
  public static void add(double a, double[] x, double[] y, int from, int to) {
    for (int i = from; i < to; i++) {
      y[i] += a * x[i];
    }
  }

  /** Adds a x + b z to y. */
  public static void add(double a, double[] x, double b, double[] z, double[] y, int length) {
    for (int i = 0; i < length; i++) {
      y[i] += a * x[i] + b * z[i];
    }
  }

  /** Returns the sum of x[i] y[i]. Four partial sums keep the adder busy. */
  public static double dot(double[] x, double[] y, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    for (; i + 3 < to; i += 4) {
      s0 += x[i] * y[i];
      s1 += x[i + 1] * y[i + 1];
      s2 += x[i + 2] * y[i + 2];
      s3 += x[i + 3] * y[i + 3];
    }
    for (; i < to; i++) {
      s0 += x[i] * y[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  public static double dot(double[] x, double[] y) {
    return dot(x, y, 0, x.length);
  }

  /** Returns the largest absolute value, or NaN if there is one. */
  public static double largest(double[] x) {
    double largest = 0;
    for (double each : x) {
      largest = Math.max(largest, Math.abs(each));
    }
    return largest;
  }

  /** Sets into[i] = from[indices[i]], and returns it. */
  public static double[] gather(double[] from, int[] indices, double[] into) {
    for (int i = 0; i < indices.length; i++) {
      into[i] = from[indices[i]];
    }
    return into;
  }
}
