package org.otolith.bundles.population;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.otolith.api.math.Real;

/** Arithmetic on a value for each bin. */
final class Reals {
  private Reals() {}

  static Real[] of(int size, IntFunction<Real> value) {
    Real[] values = new Real[size];
    for (int i = 0; i < size; i++) {
      values[i] = value.apply(i);
    }
    return values;
  }

  static Real[] filled(int size, Real value) {
    Real[] values = new Real[size];
    Arrays.fill(values, value);
    return values;
  }

  static Real[][] rows(int count, IntFunction<Real[]> row) {
    Real[][] rows = new Real[count][];
    Arrays.setAll(rows, row);
    return rows;
  }

  static Real[] plus(Real[] a, Real[] b) {
    return of(a.length, i -> a[i].plus(b[i]));
  }

  static Real[] times(Real[] a, Real[] b) {
    return of(a.length, i -> a[i].times(b[i]));
  }

  static Real[] times(Real[] a, Real factor) {
    return of(a.length, i -> a[i].times(factor));
  }

  /** Returns the row vector times the matrix. */
  static Real[] through(Real[] from, Real[][] matrix) {
    Real[] to = new Real[matrix[0].length];
    for (int j = 0; j < to.length; j++) {
      Real sum = Real.ZERO;
      for (int i = 0; i < from.length; i++) {
        sum = sum.plus(from[i].times(matrix[i][j]));
      }
      to[j] = sum;
    }
    return to;
  }

  /** Returns the values over the largest of them, or all zeros as they are. */
  static Real[] overLargest(Real[] values) {
    Real largest = Real.ZERO;
    for (Real value : values) {
      largest = largest.isZero() ? value : value.isZero() ? largest : largest.max(value);
    }
    return largest.isZero() ? values : times(values, largest.reciprocal());
  }

  /**
   * Returns the probability of each class. The first and the last take the tails.
   *
   * @param below the probability of falling below the lower edge of a class, by its index
   */
  static Real[] classes(int count, IntFunction<Real> below) {
    Real[] shares = new Real[count];
    Real lower = Real.ZERO;
    for (int i = 0; i < count; i++) {
      Real upper = i + 1 < count ? below.apply(i + 1) : Real.ONE;
      shares[i] = upper.minus(lower);
      lower = upper;
    }
    return shares;
  }

  static double[][] values(Real[][] matrix) {
    return Arrays.stream(matrix).map(Real::values).toArray(double[][]::new);
  }
}
