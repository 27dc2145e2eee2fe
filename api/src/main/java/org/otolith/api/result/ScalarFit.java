package org.otolith.api.result;

import java.util.List;
import org.otolith.api.data.Cell;

/** A series of catches or index values beside its predictions. */
public record ScalarFit(SeriesId series, String likelihood, String unit, List<Point> points) {
  /**
   * One observation.
   *
   * @param lower with {@code upper}, where 95% of observations should lie about the prediction
   */
  public record Point(
      Cell cell,
      double observed,
      double predicted,
      double spread,
      double residual,
      double lower,
      double upper) {}
}
