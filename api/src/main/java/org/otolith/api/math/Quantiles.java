package org.otolith.api.math;

import java.util.Arrays;

/** Quantiles of simulated values, between order statistics (Hyndman and Fan's type 7). */
public final class Quantiles {
  private Quantiles() {}

  /** Returns the median of the values that are not NaN, or NaN if there are none. */
  public static double median(double[] sample) {
    return of(sample, 0.5)[0];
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
      double upper = rank > below ? select(values, below + 1, count - 1, below + 1) : lower;
      quantiles[i] = lower == upper ? lower : lower + (rank - below) * (upper - lower);
      from = below;
    }
    return quantiles;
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
