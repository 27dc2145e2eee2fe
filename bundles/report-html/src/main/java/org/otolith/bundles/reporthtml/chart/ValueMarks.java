package org.otolith.bundles.reporthtml.chart;

import org.otolith.api.report.Axis;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.bundles.reporthtml.text.Phrases;

/** Tiles and bubbles, which show a third number on a scale common to all panels, and their keys. */
final class ValueMarks {
  /** Tiles of one shade share a path, which keeps a map small. Odd, so that 0 has its own. */
  private static final int SHADES = 41;

  private static final double LONGEST_BAR = 220;
  private static final double SHORTEST_BAR = 150;
  private static final double LARGEST_RADIUS = 13;

  private final Axis axis;
  private final Ruler colours;
  private final double largestBubble;
  private double radius = LARGEST_RADIUS;

  ValueMarks(Figure figure) {
    axis = figure.colour();
    colours = new Ruler(Extent.ofValues(axis, figure.panels(), Layer.Kind.TILES), 4);
    Axis sizes =
        new Axis("", "", Axis.Type.LINEAR, axis.categories(), axis.included(), true, false);
    largestBubble = Extent.ofValues(sizes, figure.panels(), Layer.Kind.BUBBLES).high();
  }

  /** Shrinks all bubbles, so that those of this layer overlap little. */
  void makeRoom(Frame frame, Layer bubbles) {
    double cell = Math.min(frame.columnWidth(bubbles.x()), frame.rowHeight(bubbles.y().get(0)));
    radius = Math.min(radius, Math.max(8, 0.7 * cell));
  }

  void bubbles(Svg svg, Frame frame, Layer layer) {
    for (int sign = 1; sign >= -1; sign -= 2) {
      startBubbles(svg, sign);
      for (int i = 0; i < layer.x().length; i++) {
        double x = frame.x(layer.x()[i]);
        double y = frame.y(layer.y().get(0)[i]);
        double value = sign * layer.values()[i];
        if (value > 0 && value <= largestBubble && !Double.isNaN(x + y)) {
          svg.circle(x, y, radius(value));
        }
      }
      svg.raw("</g>");
    }
  }

  void tiles(Svg svg, Frame frame, Layer layer) {
    double[] y = layer.y().get(0);
    double halfWidth = frame.columnWidth(layer.x()) / 2;
    double halfHeight = frame.rowHeight(y) / 2;
    // Each shade's tiles form a linked list, of indices plus one.
    int[] first = new int[SHADES];
    int[] next = new int[y.length];
    for (int i = 0; i < y.length; i++) {
      double fraction = colours.fraction(layer.values()[i]);
      if (!Double.isNaN(fraction + frame.x(layer.x()[i]) + frame.y(y[i]))) {
        int shade = (int) Math.round(fraction * (SHADES - 1));
        next[i] = first[shade];
        first[shade] = i + 1;
      }
    }
    svg.raw("<g shape-rendering=\"crispEdges\">");
    for (int shade = 0; shade < SHADES; shade++) {
      if (first[shade] > 0) {
        svg.path();
        for (int tile = first[shade]; tile > 0; tile = next[tile - 1]) {
          double px = frame.x(layer.x()[tile - 1]);
          double py = frame.y(y[tile - 1]);
          svg.box(px - halfWidth, py - halfHeight, px + halfWidth + 0.2, py + halfHeight + 0.2);
        }
        svg.fill(Palette.ramp(shade / (SHADES - 1.0), axis.symmetric()), 1);
      }
    }
    svg.raw("</g>");
  }

  /** Draws the colour bar, centred on a height. */
  void tileKey(Svg svg, double left, double right, double y) {
    double x = keyTitle(svg, left, right - SHORTEST_BAR, y - 5);
    double bar = Math.min(LONGEST_BAR, right - x);
    svg.raw("<g shape-rendering=\"crispEdges\">");
    for (int shade = 0; shade < SHADES; shade++) {
      svg.path().box(x + bar * shade / SHADES, y - 10, x + bar * (shade + 1) / SHADES, y);
      svg.fill(Palette.ramp(shade / (SHADES - 1.0), axis.symmetric()), 1);
    }
    svg.raw("</g>");
    for (Ruler.Tick tick : colours.ticks()) {
      svg.text(x + bar * tick.fraction(), y + 12, "middle", tick.label());
    }
  }

  /** Draws bubbles of round sizes, centred on a height. */
  void bubbleKey(Svg svg, double left, double right, double y) {
    double x = keyTitle(svg, left, right - LONGEST_BAR, y);
    double power = Math.pow(10, Math.floor(Math.log10(largestBubble)));
    double large = power * Math.floor(largestBubble / power + 1e-9);
    double small = large > 2 * power ? power : power / 2;
    for (double value : new double[] {-large, -small, small, large}) {
      double size = radius(Math.abs(value));
      String label = (value > 0 ? "+" : "") + Phrases.compact(value, 3);
      startBubbles(svg, value);
      svg.circle(x + size, y, size);
      svg.raw("</g>").text(x + 2 * size + 4, y + 4, "start", label);
      x += 2 * size + Svg.width(label) + 16;
    }
  }

  /** Writes the title between two places, and returns where the key may start. */
  private double keyTitle(Svg svg, double x, double limit, double y) {
    String title = Svg.shortened(axis.title(), limit - x);
    svg.text(x, y + 4, "start", title);
    return x + Svg.width(title) + 10;
  }

  private double radius(double value) {
    return radius * Math.sqrt(value / largestBubble);
  }

  /** Negative bubbles are nearly hollow, so that the sign survives printing in grey. */
  private static void startBubbles(Svg svg, double sign) {
    String colour = sign > 0 ? Palette.POSITIVE : Palette.NEGATIVE;
    svg.raw("<g").set("fill", colour).set("fill-opacity", sign > 0 ? 0.7 : 0.1);
    svg.set("stroke", colour).set("stroke-width", 0.9).raw(">");
  }
}
