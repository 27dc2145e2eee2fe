package org.otolith.bundles.reporthtml.chart;

import java.util.Arrays;
import java.util.List;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;

/** The range that an axis must cover, in logarithms if the axis is logarithmic. */
final class Extent {
  /** An interval may stretch an axis by this many times the range of the rest, and is then cut. */
  private static final double REACH = 3;

  private static final double MARGIN = 0.04;

  /** Larger numbers would overflow in the arithmetic of drawing. */
  private static final double LARGEST = 1e300;

  private final Axis axis;
  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;

  private Extent(Axis axis) {
    this.axis = axis;
  }

  static Extent ofX(Axis axis, List<Figure.Panel> panels) {
    Extent extent = new Extent(axis);
    boolean padded = false;
    for (Figure.Panel panel : panels) {
      for (Layer layer : panel.layers()) {
        boolean wide =
            switch (layer.kind()) {
              case BARS, BOXES, TILES, BUBBLES -> true;
              default -> false;
            };
        extent.cover(layer.x(), wide ? spacing(axis, layer.x()) / 2 : 0);
        padded |= layer.kind() != Layer.Kind.TILES;
      }
    }
    return extent.finished(padded ? MARGIN / 2 : 0);
  }

  static Extent ofY(Axis axis, List<Figure.Panel> panels) {
    Extent extent = new Extent(axis);
    Extent intervals = new Extent(axis);
    boolean padded = false;
    boolean bars = false;
    for (Figure.Panel panel : panels) {
      for (Layer layer : panel.layers()) {
        Layer.Kind kind = layer.kind();
        boolean grid = kind == Layer.Kind.TILES || kind == Layer.Kind.BUBBLES;
        boolean interval = kind == Layer.Kind.RIBBON || kind == Layer.Kind.ERROR_BARS;
        for (double[] heights : layer.y()) {
          (interval ? intervals : extent).cover(heights, grid ? spacing(axis, heights) / 2 : 0);
        }
        padded |= kind != Layer.Kind.TILES;
        bars |= kind == Layer.Kind.BARS;
      }
    }
    Extent all = new Extent(bars ? axis.including(0) : axis);
    all.low = extent.low;
    all.high = extent.high;
    double size = axis.type() == Axis.Type.LOG ? 1 : Math.max(extent.high, -extent.low);
    double reach = REACH * Math.max(extent.high - extent.low, size);
    if (reach > 0 && extent.low <= extent.high) {
      all.low = Math.min(all.low, Math.max(intervals.low, extent.low - reach));
      all.high = Math.max(all.high, Math.min(intervals.high, extent.high + reach));
    } else {
      all.cover(intervals.low);
      all.cover(intervals.high);
    }
    return all.finished(padded ? MARGIN : 0);
  }

  /** Returns the range of the values of all layers of one kind. */
  static Extent ofValues(Axis axis, List<Figure.Panel> panels, Layer.Kind kind) {
    Extent extent = new Extent(axis);
    for (Figure.Panel panel : panels) {
      for (Layer layer : panel.layers()) {
        if (layer.kind() == kind) {
          extent.cover(layer.values(), 0);
        }
      }
    }
    return extent.finished(0);
  }

  /** Returns a value as the axis measures it; NaN if it cannot be shown. */
  static double measure(Axis axis, double value) {
    double measured = axis.type() == Axis.Type.LOG ? Math.log10(value) : value;
    return Math.abs(measured) < LARGEST ? measured : Double.NaN;
  }

  /** Returns the smallest distance between different values, or 1 if there is none. */
  static double spacing(Axis axis, double[] values) {
    if (axis.type() == Axis.Type.CATEGORICAL) {
      return 1;
    }
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double smallest = Double.POSITIVE_INFINITY;
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] - sorted[i - 1] > 1e-9 * Math.abs(sorted[i])) {
        double gap = measure(axis, sorted[i]) - measure(axis, sorted[i - 1]);
        smallest = gap < smallest ? gap : smallest;
      }
    }
    return Double.isFinite(smallest) ? smallest : 1;
  }

  Axis axis() {
    return axis;
  }

  double low() {
    return low;
  }

  double high() {
    return high;
  }

  private void cover(double[] values, double halfWidth) {
    for (double value : values) {
      double measured = measure(axis, value);
      if (measured - halfWidth < low) {
        low = measured - halfWidth;
      }
      if (measured + halfWidth > high) {
        high = measured + halfWidth;
      }
    }
  }

  private void cover(double measured) {
    if (Double.isFinite(measured)) {
      low = Math.min(low, measured);
      high = Math.max(high, measured);
    }
  }

  private Extent finished(double margin) {
    if (axis.type() == Axis.Type.CATEGORICAL) {
      low = -0.5;
      high = Math.max(1, axis.categories().size()) - 0.5;
      return this;
    }
    for (double value : axis.included()) {
      cover(measure(axis, value));
    }
    if (low > high) {
      cover(0);
    }
    if (axis.symmetric()) {
      high = Math.max(high, -low);
      low = -high;
    }
    boolean fromZero = low == 0 && axis.included().contains(0.0) && !axis.symmetric();
    double pad = margin * (high - low);
    if (high - low <= 1e-10 * Math.abs(high)) {
      pad = high == 0 || axis.type() == Axis.Type.WHOLE ? 1 : 0.1 * Math.abs(high);
    }
    low -= fromZero ? 0 : pad;
    high += pad;
    return this;
  }
}
