package org.otolith.bundles.reporthtml.chart;

import java.util.ArrayList;
import java.util.List;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Layer;

/** Draws the layers of one panel. */
final class Marks {
  private static final double NARROW_PANEL = 240;
  private static final double WIDEST_BOX = 44;

  private final Svg svg;
  private final Frame frame;
  private final Palette palette;
  private final ValueMarks valueMarks;
  private final Labels labels;

  Marks(Svg svg, Frame frame, Palette palette, ValueMarks valueMarks) {
    this.svg = svg;
    this.frame = frame;
    this.palette = palette;
    this.valueMarks = valueMarks;
    labels = new Labels(frame);
  }

  void draw(List<Layer> layers) {
    for (int i = 0; i < layers.size(); i++) {
      Layer layer = layers.get(i);
      String colour = palette.colour(layer.series());
      switch (layer.kind()) {
        case LINE -> line(layer, colour);
        case RIBBON -> ribbon(layer, colour);
        case POINTS -> points(layer, colour);
        case ERROR_BARS -> errorBars(layer, colour);
        case BARS -> bars(layer, colour, slot(layers, i));
        case BOXES -> boxes(layer, colour, slot(layers, i));
        case BUBBLES -> valueMarks.bubbles(svg, frame, layer);
        case TILES -> valueMarks.tiles(svg, frame, layer);
        case HORIZONTAL, VERTICAL, DIAGONAL ->
            reference(layer, layer.series().isEmpty() ? Palette.MUTED : colour);
      }
    }
    labels.draw(svg);
  }

  private void line(Layer layer, String colour) {
    double[] y = layer.y().get(0);
    boolean faint = layer.style() == Layer.Style.FAINT;
    double width = frame.width() < NARROW_PANEL ? 1.4 : y.length > 400 ? 0.7 : 1.9;
    svg.raw(faint ? "<path opacity=\".35\" d=\"" : "<path d=\"");
    boolean drawing = false;
    for (int i = 0; i < y.length; i++) {
      double px = frame.x(layer.x()[i]);
      double py = frame.y(y[i]);
      boolean shown = !Double.isNaN(px + py);
      if (shown && drawing) {
        svg.to(' ', px, py);
      } else if (shown) {
        // A step of no length shows a lone value as a dot.
        svg.to('M', px, py).to('L', px, py);
      }
      drawing = shown;
    }
    width *= faint ? 0.55 : layer.style() == Layer.Style.EMPHASISED ? 1.5 : 1;
    svg.raw("\" stroke-linecap=\"round").stroke(colour, width, palette.dashes(layer));
  }

  private void ribbon(Layer layer, String colour) {
    double[] x = layer.x();
    double[] lower = layer.y().get(0);
    double[] upper = layer.y().get(1);
    svg.path();
    int start = 0;
    for (int end = 0; end <= x.length; end++) {
      if (end == x.length || Double.isNaN(frame.x(x[end]) + span(lower[end], upper[end]))) {
        for (int i = start; i < end; i++) {
          svg.to(i == start ? 'M' : ' ', frame.x(x[i]), frame.y(upper[i]));
        }
        for (int i = end - 1; i >= start; i--) {
          svg.to(' ', frame.x(x[i]), frame.y(lower[i]));
        }
        start = end + 1;
      }
    }
    svg.fill(colour, layer.style() == Layer.Style.FAINT ? 0.1 : 0.2);
  }

  private void points(Layer layer, String colour) {
    double radius = frame.width() < NARROW_PANEL || layer.x().length > 200 ? 2.1 : 2.9;
    svg.raw("<g");
    switch (layer.style()) {
      case NORMAL -> svg.set("fill", colour);
      case DASHED -> svg.set("fill", "#fff").set("stroke", colour);
      case FAINT -> svg.set("fill", colour).set("fill-opacity", 0.4);
      case EMPHASISED -> {
        svg.set("fill", colour).set("stroke", Palette.INK);
        radius *= 1.6;
      }
    }
    svg.raw(">");
    for (int i = 0; i < layer.x().length; i++) {
      double x = frame.x(layer.x()[i]);
      double y = frame.y(layer.y().get(0)[i]);
      if (!Double.isNaN(x + y)) {
        svg.circle(x, y, radius);
        String label = i < layer.labels().size() ? layer.labels().get(i) : "";
        labels.add(x, y, radius, label, layer.style() == Layer.Style.EMPHASISED);
      }
    }
    svg.raw("</g>");
  }

  private void errorBars(Layer layer, String colour) {
    svg.raw("<path opacity=\".6\" d=\"");
    for (int i = 0; i < layer.x().length; i++) {
      double x = frame.x(layer.x()[i]);
      double lower = layer.y().get(0)[i];
      double upper = layer.y().get(1)[i];
      if (!Double.isNaN(x + span(lower, upper))) {
        svg.to('M', x, frame.y(lower)).raw("V").number(frame.y(upper));
      }
    }
    svg.stroke(colour, 1.2, "");
  }

  private void bars(Layer layer, String colour, Slot slot) {
    double base = frame.up().axis().type() == Axis.Type.LOG ? frame.bottom() : frame.y(0);
    svg.path();
    for (int i = 0; i < layer.x().length; i++) {
      double x = frame.x(layer.x()[i]) + slot.offset();
      double y = frame.y(layer.y().get(0)[i]);
      if (!Double.isNaN(x + y) && Math.abs(y - base) >= 0.05) {
        svg.box(x - slot.width() / 2, base, x + slot.width() / 2, y);
      }
    }
    svg.fill(colour, layer.style() == Layer.Style.FAINT ? 0.4 : 0.7);
  }

  private void boxes(Layer layer, String colour, Slot slot) {
    double half = Math.min(0.85 * slot.width(), WIDEST_BOX) / 2;
    for (int i = 0; i < layer.x().length; i++) {
      double x = frame.x(layer.x()[i]) + slot.offset();
      double[] y = new double[layer.y().size()];
      double sum = x;
      for (int k = 0; k < y.length; k++) {
        y[k] = frame.y(layer.y().get(k)[i]);
        sum += y[k];
      }
      if (!Double.isNaN(sum)) {
        svg.path().box(x - half, y[1], x + half, y[3]).segment(x, y[0], x, y[1]);
        svg.segment(x, y[3], x, y[4]).raw("\" stroke=\"").raw(colour).fill(colour, 0.3);
        svg.path().segment(x - half, y[2], x + half, y[2]).stroke(colour, 2.2, "");
      }
    }
  }

  private void reference(Layer layer, String colour) {
    double left = frame.left();
    double right = frame.right();
    double bottom = frame.bottom();
    double top = frame.top();
    boolean band = false;
    if (layer.kind() == Layer.Kind.HORIZONTAL) {
      double[] y = layer.y().get(0);
      band = y.length > 1;
      bottom = frame.y(y[0]);
      top = frame.y(y[y.length - 1]);
    } else if (layer.kind() == Layer.Kind.VERTICAL) {
      band = layer.x().length > 1;
      left = frame.x(layer.x()[0]);
      right = frame.x(layer.x()[layer.x().length - 1]);
    } else {
      double from = Math.max(frame.across().value(0), frame.up().value(0));
      double to = Math.min(frame.across().value(1), frame.up().value(1));
      left = from < to ? frame.x(from) : Double.NaN;
      bottom = frame.y(from);
      right = frame.x(to);
      top = frame.y(to);
    }
    if (Double.isNaN(left + right + bottom + top)) {
      return;
    }
    if (band) {
      svg.path().box(left, bottom, right, top).fill(colour, 0.1);
    } else {
      String dashes = layer.style() == Layer.Style.DASHED ? "5 3" : "";
      svg.path().segment(left, bottom, right, top).stroke(colour, 0.9, dashes);
    }
    if (!layer.labels().isEmpty()) {
      labels.addAtEnd(right, top, layer.labels().get(0));
    }
  }

  private double span(double lower, double upper) {
    return frame.y(lower) - frame.y(upper);
  }

  /** Where a bar or box stands relative to its x, and how wide it may be. */
  private record Slot(double offset, double width) {}

  /** Boxes, and bars of categories, make room for other layers' that share an x with them. */
  private Slot slot(List<Layer> layers, int index) {
    Layer layer = layers.get(index);
    double column = frame.columnWidth(layer.x());
    boolean categorical = frame.across().axis().type() == Axis.Type.CATEGORICAL;
    if (layer.kind() == Layer.Kind.BARS && !categorical) {
      return new Slot(0, column - Math.min(1.5, 0.15 * column));
    }
    List<Integer> peers = new ArrayList<>();
    for (int i = 0; i < layers.size(); i++) {
      if (i == index || (layers.get(i).kind() == layer.kind() && meet(layers.get(i), layer))) {
        peers.add(i);
      }
    }
    double width = 0.8 * column / peers.size();
    return new Slot(width * (peers.indexOf(index) - (peers.size() - 1) / 2.0), width);
  }

  private static boolean meet(Layer one, Layer other) {
    for (double a : one.x()) {
      for (double b : other.x()) {
        if (a == b) {
          return true;
        }
      }
    }
    return false;
  }
}
