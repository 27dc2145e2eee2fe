package org.otolith.bundles.population.math;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.otolith.api.math.Real;

/** Arithmetic on a value for each bin. */
public final class Reals {
  private Reals() {}

  public static Real[] of(int size, IntFunction<Real> value) {
    Real[] values = new Real[size];
    for (int i = 0; i < size; i++) {
      values[i] = value.apply(i);
    }
    return values;
  }

  public static Real[] filled(int size, Real value) {
    Real[] values = new Real[size];
    Arrays.fill(values, value);
    return values;
  }

  public static Real[][] rows(int count, IntFunction<Real[]> row) {
    Real[][] rows = new Real[count][];
    Arrays.setAll(rows, row);
    return rows;
  }

  public static Real[] plus(Real[] a, Real[] b) {
    return of(a.length, i -> a[i].plus(b[i]));
  }

  public static Real[] times(Real[] a, Real[] b) {
    return of(a.length, i -> a[i].times(b[i]));
  }

  public static Real[] times(Real[] a, Real factor) {
    return of(a.length, i -> a[i].times(factor));
  }

  /** Returns the row vector times the matrix. */
  public static Real[] through(Real[] from, Real[][] matrix) {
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
  public static Real[] overLargest(Real[] values) {
    return areZero(values) ? values : times(values, largest(values).reciprocal());
  }

  public static Real largest(Real[] values) {
    Real largest = Real.ZERO;
    for (Real value : values) {
      largest = largest.isZero() ? value : value.isZero() ? largest : largest.max(value);
    }
    return largest;
  }

  /**
   * Returns the probability of each class. The first and the last take the tails.
   *
   * @param below the probability of falling below the lower edge of a class, by its index
   */
  public static Real[] classes(int count, IntFunction<Real> below) {
    Real[] shares = new Real[count];
    Real lower = Real.ZERO;
    for (int i = 0; i < count; i++) {
      Real upper = i + 1 < count ? below.apply(i + 1) : Real.ONE;
      shares[i] = upper.minus(lower);
      lower = upper;
    }
    return shares;
  }

  public static double[][] values(Real[][] matrix) {
    return Arrays.stream(matrix).map(Real::values).toArray(double[][]::new);
  }

  /** Returns some shares of a whole, scaled down if they sum to more, and then what they leave. */
  public static Real[] withRest(Real[] shares) {
    Real[] within =
        shares.length < 2 ? shares : times(shares, Real.sum(shares).max(Real.ONE).reciprocal());
    Real rest = Real.sum(within).complement();
    Real[] all = Arrays.copyOf(within, shares.length + 1);
    all[shares.length] = rest.isConstant() && rest.value() < 1e-14 ? Real.ZERO : rest;
    return all;
  }

  /** Returns whether {@link #withRest} scales some shares down by more than their rounding. */
  public static boolean exceedTheWhole(Real[] shares) {
    return Arrays.stream(shares).mapToDouble(Real::value).sum() > 1 + 1e-3;
  }

  /** Solves matrix x = right in place. The matrix must need no pivoting. */
  public static Real[] solve(Real[][] matrix, Real[] right) {
    for (int pivot = 0; pivot < right.length; pivot++) {
      Real inverse = matrix[pivot][pivot].reciprocal();
      right[pivot] = right[pivot].times(inverse);
      for (int column = pivot + 1; column < right.length; column++) {
        matrix[pivot][column] = matrix[pivot][column].times(inverse);
      }
      for (int row = 0; row < right.length; row++) {
        if (row != pivot) {
          right[row] = right[row].minus(matrix[row][pivot].times(right[pivot]));
          for (int column = pivot + 1; column < right.length; column++) {
            matrix[row][column] =
                matrix[row][column].minus(matrix[row][pivot].times(matrix[pivot][column]));
          }
        }
      }
    }
    return right;
  }

  public static boolean areZero(Real[] values) {
    for (Real value : values) {
      if (!value.isZero()) {
        return false;
      }
    }
    return true;
  }
}
