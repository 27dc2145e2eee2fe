package org.otolith.bundles.reporthtml.fit;

import java.util.Map;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.result.ParameterEstimate;

/** Draws numbers that should be standard normal: as bubbles by year and bin, or else as bars. */
final class Residuals {
  private Residuals() {}

  static Figure.Builder figure(String id, String caption, Points points, Axis bins, String name) {
    boolean grid = points.hasYears() && points.hasBins();
    String key = grid ? "" : " The band holds 95% of a standard normal.";
    Figure.Builder figure = Figure.builder(id, caption + key);
    for (Map.Entry<String, Points> group : points.byGroup().entrySet()) {
      Points part = group.getValue();
      double[] values = part.column(Points.VALUE);
      figure.panel(group.getKey());
      if (grid) {
        figure.add(Layer.bubbles(part.years(), part.bins(), values));
      } else {
        figure.add(Layer.horizontalBand(-ParameterEstimate.Z95, ParameterEstimate.Z95));
        figure.add(Layer.bars(points.hasYears() ? part.years() : part.bins(), values));
        figure.add(Layer.horizontalLine(0));
      }
    }
    figure.x(points.hasYears() ? Axis.years() : points.binAxis(bins));
    // Residuals that are all small should look small.
    Axis size = Axis.of(name).aboutZero().including(2);
    return grid ? figure.y(points.binAxis(bins)).colour(size).columns(1) : figure.y(size);
  }
}
