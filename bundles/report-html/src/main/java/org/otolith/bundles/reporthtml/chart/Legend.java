package org.otolith.bundles.reporthtml.chart;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;

/** The keys above a figure: of its series, and of its tiles or bubbles. */
final class Legend {
  static final double ROW = 18;

  private static final double KEY_ROW = 32;
  private static final double SWATCH = 20;

  /** Ordered series are keyed by an even selection, with about this much room for each. */
  private static final double ORDERED_ENTRY = 90;

  private static final double MARGIN = 14;

  private record Entry(String name, String text, double x, double y) {}

  private final Palette palette;
  private final double left;
  private final double right;
  private final List<Entry> entries = new ArrayList<>();

  /** For each series, its first layer of each kind. */
  private final Map<String, Layer[]> examples = new HashMap<>();

  private boolean tiles;
  private boolean bubbles;
  private double seriesHeight;

  Legend(Figure figure, Palette palette, double left, double right) {
    this.palette = palette;
    this.left = left;
    this.right = right;
    for (Figure.Panel panel : figure.panels()) {
      for (Layer layer : panel.layers()) {
        note(layer);
      }
    }
    String[] names = palette.names();
    int room = Math.max(2, (int) ((right - left) / ORDERED_ENTRY));
    int shown = figure.orderedSeries() && names.length > 1.5 * room ? room : names.length;
    double x = right;
    for (int i = 0; i < shown; i++) {
      String name = names[(int) Math.round(i * (names.length - 1.0) / Math.max(1, shown - 1))];
      String text = Svg.shortened(name, right - left - 2 * SWATCH);
      double width = SWATCH + 5 + Svg.width(text);
      if (x + width > right) {
        x = left;
        seriesHeight += ROW;
      }
      entries.add(new Entry(name, text, x, seriesHeight - ROW / 2));
      x += width + 12;
    }
  }

  double height() {
    return seriesHeight + (tiles ? KEY_ROW : 0) + (bubbles ? KEY_ROW : 0);
  }

  void draw(Svg svg, ValueMarks valueMarks) {
    for (Entry entry : entries) {
      for (Layer layer : examples.getOrDefault(entry.name, new Layer[0])) {
        if (layer != null) {
          swatch(svg, layer, entry.x, entry.y);
        }
      }
      svg.text(entry.x + SWATCH + 5, entry.y + 4, "start", entry.text);
    }
    if (tiles) {
      valueMarks.tileKey(svg, left, right - MARGIN, seriesHeight + KEY_ROW / 2);
    }
    if (bubbles) {
      valueMarks.bubbleKey(svg, left, right - MARGIN, height() - KEY_ROW / 2);
    }
  }

  private void note(Layer layer) {
    tiles |= layer.kind() == Layer.Kind.TILES;
    bubbles |= layer.kind() == Layer.Kind.BUBBLES;
    Layer[] kinds = examples.get(layer.series());
    if (kinds == null) {
      kinds = new Layer[3];
      examples.put(layer.series(), kinds);
    }
    int place = isArea(layer) ? 0 : layer.kind() == Layer.Kind.POINTS ? 2 : 1;
    if (kinds[place] == null && layer.kind() != Layer.Kind.ERROR_BARS) {
      kinds[place] = layer;
    }
  }

  private void swatch(Svg svg, Layer layer, double x, double y) {
    String colour = palette.colour(layer.series());
    if (isArea(layer)) {
      svg.path().box(x, y - 5, x + SWATCH, y + 5);
      boolean pale = layer.style() == Layer.Style.FAINT;
      svg.fill(colour, layer.kind() == Layer.Kind.RIBBON ? 0.2 : pale ? 0.4 : 0.7);
    } else if (layer.kind() == Layer.Kind.POINTS) {
      svg.raw("<g").set("fill", layer.style() == Layer.Style.DASHED ? "#fff" : colour);
      svg.set("stroke", colour).raw(">");
      svg.circle(x + SWATCH / 2, y, layer.style() == Layer.Style.EMPHASISED ? 4.2 : 2.6);
      svg.raw("</g>");
    } else {
      svg.path().segment(x, y, x + SWATCH, y).stroke(colour, 2, palette.dashes(layer));
    }
  }

  private static boolean isArea(Layer layer) {
    return switch (layer.kind()) {
      case RIBBON, BARS, BOXES -> true;
      default -> false;
    };
  }
}
