package org.otolith.bundles.mse.simulation;

import org.otolith.api.math.Quantiles;

/** The spread of a value over futures: its 5%, 25%, 50%, 75% and 95% points. */
public record Band(double lowest, double lower, double median, double upper, double highest) {
  static Band of(double[] values) {
    double[] points = Quantiles.of(values, 0.05, 0.25, 0.5, 0.75, 0.95);
    return new Band(points[0], points[1], points[2], points[3], points[4]);
  }

  /** Returns the five points, each times a factor. */
  public double[] times(double factor) {
    return new double[] {
      lowest * factor, lower * factor, median * factor, upper * factor, highest * factor
    };
  }
}
