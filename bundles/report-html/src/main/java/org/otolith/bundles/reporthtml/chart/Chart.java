package org.otolith.bundles.reporthtml.chart;

import java.util.List;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;

/** Lays out a figure: its legend, then its panels in rows, with the axes' titles around them. */
public final class Chart {
  private static final double WIDE = 880;
  private static final double HALF = 428;
  private static final double AXIS_TITLE = 20;
  private static final double TICK_LABELS = 22;
  private static final double PANEL_TITLE = 18;
  private static final double GAP = 14;
  private static final double LONGEST_LABEL = 190;
  private static final double TALLEST_MAP = 560;

  /** The room that a tick needs: across, up, and for a category's name either way. */
  private static final double X_TICK = 58;

  private static final double Y_TICK = 38;
  private static final double CATEGORY = 14;

  private final Figure figure;
  private final List<Figure.Panel> panels;
  private final int columns;
  private final double width;
  private final Ruler[] across;
  private final Ruler[] up;
  private final double left;
  private final double columnGap;
  private double panelWidth;
  private double panelHeight;

  private Chart(Figure figure) {
    this.figure = figure;
    panels = figure.panels().isEmpty() ? List.of(new Figure.Panel("", List.of())) : figure.panels();
    boolean half = figure.shape() == Figure.Shape.HALF;
    width = half ? HALF : WIDE;
    int wanted = figure.columns() > 0 ? figure.columns() : columnsFor(panels.size(), half);
    columns = Math.min(Math.min(wanted, half ? 4 : 8), panels.size());
    across = new Ruler[panels.size()];
    up = new Ruler[panels.size()];

    panelHeight = heightFor(width / columns);
    if (half && columns == 1 && panels.size() > 1) {
      panelHeight /= 2.3;
    }
    if (isCategorical(figure.y())) {
      panelHeight = Math.max(panelHeight, (CATEGORY + 2) * figure.y().categories().size());
    }
    double gutter = Math.min(settleY(), Math.min(LONGEST_LABEL, width / columns / 2)) + 12;
    left = Math.max(AXIS_TITLE + gutter, overhang());
    columnGap = figure.y().free() ? GAP + gutter : GAP;
    panelWidth = (width - left - GAP - (columns - 1) * columnGap) / columns;
    settleX();
    if (figure.shape() == Figure.Shape.MAP) {
      double aspect = up[0].span() / across[0].span();
      panelHeight = Math.min(TALLEST_MAP, panelWidth * aspect);
      panelWidth = panelHeight / aspect;
      settleY();
      settleX();
    }
  }

  /** Returns a figure as an {@code svg} element, which is also a whole SVG file. */
  public static String svg(Figure figure) {
    return new Chart(figure).draw();
  }

  private static int columnsFor(int panels, boolean half) {
    if (half) {
      return panels <= 2 ? 1 : 2;
    }
    return panels == 4 ? 2 : panels <= 9 ? 3 : panels <= 20 ? 4 : 6;
  }

  private static double heightFor(double cellWidth) {
    return cellWidth > 600 ? 250 : Math.max(62, 0.45 * cellWidth);
  }

  /** Returns how far the name of the first category may reach left of its panel when slanted. */
  private double overhang() {
    List<String> names = figure.x().categories();
    if (names.isEmpty()) {
      return 0;
    }
    double halfColumn = 0.4 * width / columns / names.size();
    return 0.65 * Math.min(Svg.width(names.get(0)), LONGEST_LABEL) - halfColumn;
  }

  /** Chooses the y axes, and returns the width of their widest label. */
  private double settleY() {
    double room = panelHeight / (isCategorical(figure.y()) ? CATEGORY : Y_TICK);
    double widest = 0;
    for (int i = 0; i < up.length; i++) {
      boolean own = i == 0 || figure.y().free();
      up[i] = own ? new Ruler(Extent.ofY(figure.y(), sharing(figure.y(), i)), room) : up[0];
      widest = Math.max(widest, up[i].widestLabel());
    }
    return widest;
  }

  private void settleX() {
    for (int i = 0; i < across.length; i++) {
      if (i > 0 && !figure.x().free()) {
        across[i] = across[0];
        continue;
      }
      Extent extent = Extent.ofX(figure.x(), sharing(figure.x(), i));
      boolean fewDigits = figure.x().type() == Axis.Type.WHOLE && extent.high() < 100;
      double tick = isCategorical(figure.x()) ? CATEGORY : fewDigits ? X_TICK / 2 : X_TICK;
      across[i] = new Ruler(extent, panelWidth / tick);
    }
  }

  private List<Figure.Panel> sharing(Axis axis, int panel) {
    return axis.free() ? panels.subList(panel, panel + 1) : panels;
  }

  private String draw() {
    Palette palette = new Palette(figure);
    Legend legend = new Legend(figure, palette, left, width);
    double widest = Math.min(across[0].widestLabel(), LONGEST_LABEL);
    boolean slanted =
        isCategorical(figure.x()) && (widest + 6) * across[0].ticks().size() > panelWidth;
    double below = slanted ? 0.77 * widest + TICK_LABELS : TICK_LABELS;
    double heading = hasTitles() ? PANEL_TITLE : 0;
    double rowGap = figure.x().free() || (slanted && panels.size() % columns > 0) ? below + 4 : GAP;
    // Figures that stand side by side line up, whether or not they have a legend.
    double top = Math.max(legend.height(), width == HALF ? Legend.ROW : 0) + 8 + heading;

    Frame[] frames = new Frame[panels.size()];
    for (int i = 0; i < frames.length; i++) {
      int row = i / columns;
      double x = left + (i % columns) * (panelWidth + columnGap);
      double y = top + row * (panelHeight + rowGap + heading);
      frames[i] = new Frame(x, y, panelWidth, panelHeight, across[i], up[i]);
    }
    double bottom = frames[frames.length - 1].bottom();
    double height = Math.ceil(bottom + below + (figure.x().title().isEmpty() ? 0 : AXIS_TITLE));

    Svg svg = start(height);
    ValueMarks valueMarks = valueMarks(frames);
    legend.draw(svg, valueMarks);
    for (int i = 0; i < frames.length; i++) {
      frames[i].drawGrid(svg);
      if (figure.y().free() || i % columns == 0) {
        frames[i].labelY(svg, left - AXIS_TITLE);
      }
      if (figure.x().free() || i + columns >= frames.length) {
        frames[i].labelX(svg, slanted, LONGEST_LABEL, columns > 1 ? columnGap / 2 - 3 : GAP);
      }
      new Marks(svg, frames[i], palette, valueMarks).draw(panels.get(i).layers());
    }
    drawTitles(svg, frames, height);
    return svg.raw("</svg>").toString();
  }

  private Svg start(double height) {
    Svg svg = new Svg().raw("<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\"");
    svg.set("width", width).set("height", height).set("aria-label", figure.caption());
    svg.raw(" viewBox=\"0 0 ").number(width).raw(" ").number(height).raw("\"");
    svg.set("font-family", "Helvetica,Arial,sans-serif").set("font-size", Svg.SMALL);
    svg.set("fill", Palette.MUTED).set("stroke-linejoin", "round").raw(">");
    svg.path().box(0, 0, width, height).fill("#fff", 1);
    return svg;
  }

  private ValueMarks valueMarks(Frame[] frames) {
    ValueMarks marks = new ValueMarks(figure);
    for (int i = 0; i < frames.length; i++) {
      for (Layer layer : panels.get(i).layers()) {
        if (layer.kind() == Layer.Kind.BUBBLES) {
          marks.makeRoom(frames[i], layer);
        }
      }
    }
    return marks;
  }

  private void drawTitles(Svg svg, Frame[] frames, double height) {
    svg.raw("<g").set("fill", Palette.INK).raw("><g font-weight=\"bold\">");
    for (int i = 0; i < frames.length; i++) {
      if (!panels.get(i).title().isEmpty()) {
        String title = Svg.shortened(panels.get(i).title(), panelWidth);
        svg.text(frames[i].left(), frames[i].top() - 6, "start", title);
      }
    }
    svg.raw("</g><g font-size=\"12\">");
    double middle = (frames[0].top() + frames[frames.length - 1].bottom()) / 2;
    String title = Svg.shortened(figure.y().title(), height);
    double half = Svg.width(title) / 2;
    svg.turnedText(12, Math.max(half, middle), 90, "middle", title);
    svg.text((left + frames[columns - 1].right()) / 2, height - 6, "middle", figure.x().title());
    svg.raw("</g></g>");
  }

  private boolean hasTitles() {
    for (Figure.Panel panel : panels) {
      if (!panel.title().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private static boolean isCategorical(Axis axis) {
    return axis.type() == Axis.Type.CATEGORICAL;
  }
}
