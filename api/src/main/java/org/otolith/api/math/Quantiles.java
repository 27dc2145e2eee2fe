package org.otolith.api.math;

import java.util.Arrays;

/** Quantiles of a sample, between order statistics (Hyndman and Fan's type 7). */
public final class Quantiles {
  private Quantiles() {}

  /** Returns the median of the values that are not NaN, or NaN if there are none. */
  public static double median(double[] sample) {
    return at(sample, 0.5);
  }

  /** Returns one quantile of the values that are not NaN, or NaN if there are none. */
  public static double at(double[] sample, double probability) {
    return of(sample, probability)[0];
  }

  /** Returns one quantile of one or more values that are already in ascending order. */
  public static double ofSorted(double[] sorted, double probability) {
    double rank = probability * (sorted.length - 1);
    return between(sorted[(int) rank], sorted[(int) Math.ceil(rank)], rank - (int) rank);
  }

  /** Returns the quantiles, at rising probabilities, of the values that are not NaN. */
  public static double[] of(double[] sample, double... probabilities) {
    double[] values = new double[sample.length];
    int count = 0;
    for (double value : sample) {
      if (!Double.isNaN(value)) {
        values[count++] = value;
      }
    }
    double[] quantiles = new double[probabilities.length];
    Arrays.fill(quantiles, Double.NaN);
    int from = 0;
    for (int i = 0; i < quantiles.length && count > 0; i++) {
      double rank = probabilities[i] * (count - 1);
      int below = (int) rank;
      double lower = select(values, from, count - 1, below);
      double upper = rank > below ? least(values, below + 1, count) : lower;
      quantiles[i] = between(lower, upper, rank - below);
      from = below;
    }
    return quantiles;
  }

  private static double between(double lower, double upper, double share) {
    return lower == upper ? lower : lower + share * (upper - lower);
  }

  private static double least(double[] values, int from, int to) {
    double least = values[from];
    for (int i = from + 1; i < to; i++) {
      least = values[i] < least ? values[i] : least;
    }
    return least;
  }

  /** Hoare's selection: moves the value of a rank into its place, with no larger one before it. */
  private static double select(double[] values, int from, int to, int rank) {
    int low = from;
    int high = to;
    while (low < high) {
      double pivot = values[rank];
      int i = low;
      int j = high;
      while (i <= j) {
        while (values[i] < pivot) {
          i++;
        }
        while (values[j] > pivot) {
          j--;
        }
        if (i <= j) {
          double swapped = values[i];
          values[i++] = values[j];
          values[j--] = swapped;
        }
      }
      low = j < rank ? i : low;
      high = rank < i ? j : high;
    }
    return values[rank];
  }
}
