package org.otolith.bundles.samplers.transform;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * A cubic B-spline on evenly spaced knots about 0, which goes on straight beyond them. It rises
 * everywhere if its coefficients do.
 */
record Spline(double spacing, double[] coefficients) {
  static Spline restore(DataInput in) throws IOException {
    return new Spline(in.readDouble(), Matrices.read(in));
  }

  void save(DataOutput out) throws IOException {
    out.writeDouble(spacing);
    Matrices.write(out, coefficients);
  }

  /** Returns the value at z, and leaves the first two derivatives in an array. */
  double at(double z, double[] derivatives) {
    double place = z / spacing + 0.5 * (coefficients.length - 1);
    double inside = Math.max(0, Math.min(coefficients.length - 1, place));
    int k = (int) inside;
    double t = inside - k;
    double before = rise(k - 1);
    double within = rise(k);
    double bend = within - before;
    double twist = rise(k + 1) - within - bend;
    double slope = 0.5 * (before + within);
    double value = coefficients[k] + bend / 6 + t * (slope + t * (bend / 2 + t * twist / 6));
    slope += t * (bend + t * twist / 2);
    derivatives[0] = slope / spacing;
    derivatives[1] = (bend + t * twist) / (spacing * spacing);
    return value + slope * (place - inside);
  }

  /** Returns where a rising spline has a value, by Newton's method within a shrinking bracket. */
  double inverse(double value) {
    double[] derivatives = new double[2];
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double z = 0;
    for (int i = 0; i < 200; i++) {
      double excess = at(z, derivatives) - value;
      double next = z - excess / derivatives[0];
      if (!(Math.abs(next - z) > 1e-12)) {
        return next;
      }
      low = excess < 0 ? z : low;
      high = excess < 0 ? high : z;
      z = next > low && next < high ? next : 0.5 * (low + high);
    }
    return z;
  }

  private double rise(int k) {
    int inside = Math.max(0, Math.min(coefficients.length - 2, k));
    return coefficients[inside + 1] - coefficients[inside];
  }
}
