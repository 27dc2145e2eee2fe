package org.otolith.bundles.study.results;

import java.util.Arrays;
import org.otolith.api.math.Quantiles;

/**
 * The finite values of something over replicates, in bounded memory. The mean and its error are
 * those of all of them. Quantiles are those of the first so many, which are a random sample.
 */
final class Values {
  private static final int KEPT = 2000;
  private static final double[] BOX = {0.05, 0.25, 0.5, 0.75, 0.95};

  private final int capacity;
  private double[] kept = new double[0];
  private int count;
  private double mean;
  private double squares;

  Values() {
    this(KEPT);
  }

  Values(int capacity) {
    this.capacity = capacity;
  }

  void add(double value) {
    if (!Double.isFinite(value)) {
      return;
    }
    if (count < capacity) {
      if (count == kept.length) {
        kept = Arrays.copyOf(kept, Math.min(capacity, 2 * count + 8));
      }
      kept[count] = value;
    }
    double step = value - mean;
    mean += step / ++count;
    squares += step * (value - mean);
  }

  boolean isEmpty() {
    return count == 0;
  }

  double mean() {
    return count == 0 ? Double.NaN : mean;
  }

  /** Returns the Monte Carlo standard error of the mean. */
  double errorOfMean() {
    return count < 2 ? Double.NaN : Math.sqrt(squares / (count - 1) / count);
  }

  double rootMeanSquare() {
    return Math.sqrt(squares / count + mean * mean);
  }

  double quantile(double probability) {
    return Quantiles.at(Arrays.copyOf(kept, Math.min(count, capacity)), probability);
  }

  double median() {
    return quantile(0.5);
  }

  /** Returns the quantiles that a box plot shows. */
  double[] box() {
    return Arrays.stream(BOX).map(this::quantile).toArray();
  }
}
