package org.otolith.api.result;

import java.util.List;
import org.otolith.api.data.Cell;
import org.otolith.api.report.Axis;

/**
 * Observations that are no series, such as the growth increments of single fish, beside their
 * distribution in the model.
 *
 * @param table the table of data that has a row for each fish
 * @param covariate what the distribution depends on, such as the length at the start of the year
 * @param measure what was measured
 */
public record IndividualFit(String table, Axis covariate, Axis measure, List<Point> points) {
  public IndividualFit {
    points = List.copyOf(points);
  }

  /** Returns whether it has groups other than the sexes. */
  public boolean isGrouped() {
    return points.stream().anyMatch(point -> point.cell().fleet() != null);
  }

  /**
   * One fish.
   *
   * @param cell the group whose distribution it has, such as a sex; its fleet names any other group
   * @param predicted the mean of that distribution
   * @param residual the standard normal quantile of the observation's place in it
   * @param lower with {@code upper}, where 95% of observations should lie
   */
  public record Point(
      Cell cell,
      double covariate,
      double observed,
      double predicted,
      double residual,
      double lower,
      double upper) {}
}
