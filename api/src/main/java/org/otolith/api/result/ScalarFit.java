package org.otolith.api.result;

import java.util.List;
import org.otolith.api.data.Cell;

/** A series of catches or index values beside its predictions. */
public record ScalarFit(SeriesId series, String likelihood, String unit, List<Point> points) {
  /**
   * One observation.
   *
   * @param lower with {@code upper}, where 95% of observations should lie about the prediction
   * @param binEnd the least age beyond an observation of several ages, infinity for a plus group;
   *     NaN where its own age and the series' {@code plus_group} say what it holds
   */
  public record Point(
      Cell cell,
      double observed,
      double predicted,
      double spread,
      double residual,
      double lower,
      double upper,
      double binEnd) {
    /** Makes an observation that states no end to its ages. */
    public Point(
        Cell cell,
        double observed,
        double predicted,
        double spread,
        double residual,
        double lower,
        double upper) {
      this(cell, observed, predicted, spread, residual, lower, upper, Double.NaN);
    }
  }
}
