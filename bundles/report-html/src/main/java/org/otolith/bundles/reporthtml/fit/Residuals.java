package org.otolith.bundles.reporthtml.fit;

import java.util.Map;
import org.otolith.api.math.Special;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.Numbers;
import org.otolith.bundles.reporthtml.text.Phrases;

/** Draws numbers that should be standard normal: as bubbles by year and bin, or else as bars. */
final class Residuals {
  /** One larger bubble would shrink all the others out of sight. */
  private static final int LARGEST_BUBBLE = 8;

  private Residuals() {}

  static Figure.Builder figure(String id, String caption, Points points, Axis bins, String name) {
    boolean grid = points.hasYears() && points.hasBins();
    String key = grid ? outliers(points) : " The band holds 95% of a standard normal.";
    Figure.Builder figure = Figure.builder(id, caption + key);
    for (Map.Entry<String, Points> group : points.byGroup().entrySet()) {
      Points part = group.getValue();
      double[] values = part.column(Points.VALUE);
      figure.panel(group.getKey());
      if (grid) {
        for (int i = 0; i < values.length; i++) {
          values[i] = Math.max(-LARGEST_BUBBLE, Math.min(LARGEST_BUBBLE, values[i]));
        }
        figure.add(Layer.bubbles(part.years(), part.bins(), values));
      } else {
        figure.add(Layer.horizontalBand(-Special.Z95, Special.Z95));
        figure.add(Layer.bars(points.hasYears() ? part.years() : part.bins(), values));
        figure.add(Layer.horizontalLine(0));
      }
    }
    figure.x(points.hasYears() ? Axis.years() : points.binAxis(bins));
    // Residuals that are all small should look small.
    Axis size = Axis.of(name).aboutZero().including(2);
    return grid ? figure.y(points.binAxis(bins)).colour(size).columns(1) : figure.y(size);
  }

  private static String outliers(Points points) {
    int count = 0;
    double largest = 0;
    for (double value : points.column(Points.VALUE)) {
      if (Math.abs(value) > LARGEST_BUBBLE) {
        count++;
        largest = Math.max(largest, Math.abs(value));
      }
    }
    return count == 0
        ? ""
        : " Sizes stop at "
            + LARGEST_BUBBLE
            + ", which "
            + Phrases.count(count, "value")
            + " exceeded; the largest is "
            + Numbers.significant(largest, 3)
            + ".";
  }
}
