package org.otolith.bundles.reporthtml.chart;

import org.otolith.api.report.Axis;

/** A panel's place on the page, with its two axes. Categories run downwards, as lists do. */
record Frame(double left, double top, double width, double height, Ruler across, Ruler up) {
  double right() {
    return left + width;
  }

  double bottom() {
    return top + height;
  }

  double x(double value) {
    return left + width * across.fraction(value);
  }

  double y(double value) {
    return level(up.fraction(value));
  }

  /** Returns how wide the smallest gap between some x values is drawn. */
  double columnWidth(double[] x) {
    return width * Extent.spacing(across.axis(), x) / across.span();
  }

  double rowHeight(double[] y) {
    return height * Extent.spacing(up.axis(), y) / up.span();
  }

  /** Draws the grid, the base line and its ticks. */
  void drawGrid(Svg svg) {
    svg.path();
    for (Ruler.Tick tick : up.ticks()) {
      svg.to('M', left, level(tick.fraction())).raw("H").number(right());
    }
    svg.stroke(Palette.GRID, 1, "");
    svg.path().segment(left, bottom(), right(), bottom());
    for (Ruler.Tick tick : across.ticks()) {
      svg.to('M', left + width * tick.fraction(), bottom()).raw("v4");
    }
    svg.stroke(Palette.FRAME, 1, "");
  }

  /** Labels the ticks. An upright label reaches at most {@code overhang} beyond either side. */
  void labelX(Svg svg, boolean slanted, double longest, double overhang) {
    for (Ruler.Tick tick : across.ticks()) {
      double x = left + width * tick.fraction();
      if (slanted) {
        svg.turnedText(x + 4, bottom() + 11, 50, "end", Svg.shortened(tick.label(), longest));
      } else {
        double inset = Svg.width(tick.label()) / 2 - overhang;
        double centre = Math.max(left + inset, Math.min(right() - inset, x));
        svg.text(centre, bottom() + 16, "middle", tick.label());
      }
    }
  }

  void labelY(Svg svg, double longest) {
    for (Ruler.Tick tick : up.ticks()) {
      svg.text(left - 6, level(tick.fraction()) + 4, "end", Svg.shortened(tick.label(), longest));
    }
  }

  private double level(double fraction) {
    return top + height * (up.axis().type() == Axis.Type.CATEGORICAL ? fraction : 1 - fraction);
  }
}
