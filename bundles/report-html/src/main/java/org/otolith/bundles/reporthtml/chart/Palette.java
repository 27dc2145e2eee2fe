package org.otolith.bundles.reporthtml.chart;

import java.util.LinkedHashMap;
import java.util.Map;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;

/** The colours of a figure's series. All stay distinct to colour-blind readers. */
final class Palette {
  static final String INK = "#26313b";
  static final String MUTED = "#5b6773";
  static final String GRID = "#e6eaee";
  static final String FRAME = "#b4bdc6";
  static final String POSITIVE = "#0072b2";
  static final String NEGATIVE = "#d55e00";

  /** Okabe and Ito's set, without the yellow that is lost on white. */
  private static final String[] DISTINCT = {
    POSITIVE, NEGATIVE, "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#222222"
  };

  /** Tell series apart once the colours have run out. */
  private static final String[] DASHES = {"", "7 3", "1.5 3", "8 3 1.5 3"};

  private static final int[] VIRIDIS = {
    0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
  };
  private static final int[] DIVERGING = {0x9c3a00, 0xe8934f, 0xf5f5f3, 0x62a8d3, 0x004c80};

  private final Map<String, Integer> series = new LinkedHashMap<>();
  private final boolean ordered;

  Palette(Figure figure) {
    ordered = figure.orderedSeries();
    for (Figure.Panel panel : figure.panels()) {
      for (Layer layer : panel.layers()) {
        if (!layer.series().isEmpty()) {
          series.putIfAbsent(layer.series(), series.size());
        }
      }
    }
  }

  /** Returns the colour that lies a fraction of the way along a scale. */
  static String ramp(double fraction, boolean diverging) {
    int[] stops = diverging ? DIVERGING : VIRIDIS;
    double place = Math.max(0, Math.min(1, fraction)) * (stops.length - 1);
    int below = Math.min((int) place, stops.length - 2);
    int rgb = 1 << 24;
    for (int shift = 0; shift < 24; shift += 8) {
      int from = (stops[below] >> shift) & 0xff;
      int to = (stops[below + 1] >> shift) & 0xff;
      rgb |= (int) Math.round(from + (place - below) * (to - from)) << shift;
    }
    return "#" + Integer.toHexString(rgb).substring(1);
  }

  /** Returns the names of the series, in the order in which they first appear. */
  String[] names() {
    return series.keySet().toArray(new String[0]);
  }

  String colour(String name) {
    Integer index = series.get(name);
    if (index == null) {
      return series.isEmpty() ? POSITIVE : INK;
    }
    // The ramp stops short of its palest yellow.
    return ordered
        ? ramp(0.9 * index / Math.max(1, series.size() - 1), false)
        : DISTINCT[index % DISTINCT.length];
  }

  String dashes(Layer layer) {
    if (layer.style() == Layer.Style.DASHED) {
      return "5 3";
    }
    int lap = series.getOrDefault(layer.series(), 0) / DISTINCT.length;
    return ordered ? "" : DASHES[lap % DASHES.length];
  }
}
