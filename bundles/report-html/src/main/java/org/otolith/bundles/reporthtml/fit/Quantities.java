package org.otolith.bundles.reporthtml.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Scale;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.Quantity;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;

/**
 * Every derived quantity but the stock's totals. Each is drawn according to what it differs by, so
 * those of any process model appear.
 */
final class Quantities {
  private static final String INDEX_CATCHABILITY = "index_catchability";

  private final Quantity quantity;
  private final Axis bins;
  private final Points byYear = new Points();
  private final Points byBin = new Points();
  private final Points byBoth = new Points();
  private final List<Estimate> single = new ArrayList<>();

  private Quantities(Quantity quantity, Axis bins) {
    this.quantity = quantity;
    this.bins = bins;
  }

  static List<Section> sections(FitResult fit, Set<String> leftOut) {
    Map<String, Quantities> all = new LinkedHashMap<>();
    Matrices matrices = new Matrices();
    List<Estimate> means = new ArrayList<>();
    Map<?, ?> asked =
        fit.provenance().model().get("means") instanceof Map<?, ?> names ? names : Map.of();
    for (Estimate estimate : fit.estimates()) {
      if (leftOut.contains(estimate.quantity().id())) {
        continue;
      }
      if (asked.containsKey(estimate.quantity().id())) {
        means.add(estimate);
      } else if (!StockHistory.isTotal(estimate.cell()) && !matrices.take(estimate)) {
        Quantities one = all.get(estimate.quantity().id());
        if (one == null) {
          one = new Quantities(estimate.quantity(), Bins.ofModel(fit));
          all.put(estimate.quantity().id(), one);
        }
        one.add(estimate);
      }
    }
    List<Quantities> gear = new ArrayList<>();
    for (String id : List.of(Quantity.SELECTIVITY, Quantity.CATCHABILITY, INDEX_CATCHABILITY)) {
      if (all.containsKey(id)) {
        gear.add(all.remove(id));
      }
    }
    all.remove(Fisheries.EFFORT);
    List<Block> ofGear = blocks(gear);
    Points product = Fisheries.catchabilityByBin(fit);
    if (product.size() > 0) {
      ofGear.add(catchabilityByBin(product, Bins.ofModel(fit)));
    }
    return List.of(
        new Section("Means over years", table("The means that the model file asks for.", means)),
        new Section("Effort and mortality", Fisheries.figures(fit)),
        new Section("Selectivity and catchability", ofGear),
        new Section("Growth and ageing", matrices.figures(fit)),
        new Section("Other estimates", blocks(new ArrayList<>(all.values()))));
  }

  static void add(Estimate estimate, Points points) {
    points.add(
        estimate.cell(),
        estimate.value(),
        estimate.lower(),
        estimate.upper(),
        estimate.biasCorrected());
  }

  static Axis axis(Quantity quantity) {
    Axis axis = Axis.of(quantity.label(), quantity.unit());
    return quantity.scale() == Scale.LOG || quantity.scale() == Scale.LOGIT
        ? axis.including(0)
        : axis;
  }

  /** Returns the end of a caption, which mentions intervals if there are any. */
  static String interval(Points points) {
    return points.has(Points.UPPER) ? ", with its 95% interval." : ".";
  }

  /** Returns a line in its interval, and the bias-corrected line if there is one. */
  static Layer[] estimated(double[] x, Points points) {
    double[] lower = points.column(Points.LOWER);
    double[] upper = points.column(Points.UPPER);
    double[] values = points.column(Points.VALUE);
    Layer interval =
        x.length > 1 ? Layer.ribbon(x, lower, upper) : Layer.errorBars(x, lower, upper);
    Layer line = x.length > 1 ? Layer.line(x, values) : Layer.points(x, values);
    if (!points.has(Points.OTHER)) {
      return new Layer[] {interval, line};
    }
    Layer corrected = Layer.line(x, points.column(Points.OTHER)).dashed().named("Bias-corrected");
    return new Layer[] {interval.named("Estimate"), line.named("Estimate"), corrected};
  }

  /** Returns the columns of a table of estimates. */
  static List<Column> columns(Column first, boolean corrected) {
    List<Column> columns = new ArrayList<>(List.of(first));
    for (String name : List.of("Estimate", "SE", "Lower 95%", "Upper 95%", "Bias-corrected")) {
      columns.add(Column.number(name));
    }
    return corrected ? columns : columns.subList(0, columns.size() - 1);
  }

  static Object[] row(String name, Estimate each, boolean corrected) {
    Object[] row = {
      name, each.value(), each.se(), each.lower(), each.upper(), each.biasCorrected()
    };
    return corrected ? row : Arrays.copyOf(row, row.length - 1);
  }

  private static Figure catchabilityByBin(Points product, Axis bins) {
    String word = Bins.word(bins);
    String caption = "Catchability times selectivity over time, with a line for each " + word + ".";
    Figure.Builder figure =
        Figure.builder("catchability-at-" + word, caption)
            .y(Axis.of("Catchability at " + word, "per unit of effort").including(0).perPanel());
    return lineOfEachBin(figure, product, bins);
  }

  private static List<Block> blocks(List<Quantities> quantities) {
    List<Block> blocks = new ArrayList<>();
    List<Estimate> singles = new ArrayList<>();
    for (Quantities each : quantities) {
      each.draw(blocks);
      singles.addAll(each.single);
    }
    blocks.addAll(table("Quantities that are the same in all years.", singles));
    return blocks;
  }

  /** Returns a table of estimates, unless there are none. */
  private static List<Block> table(String caption, List<Estimate> singles) {
    boolean corrected = false;
    for (Estimate estimate : singles) {
      corrected |= !Double.isNaN(estimate.biasCorrected());
    }
    ReportTable.Builder table =
        ReportTable.builder(caption, columns(Column.text("Quantity"), corrected));
    for (Estimate estimate : singles) {
      String name = Points.join(axis(estimate.quantity()).title(), Points.groupOf(estimate.cell()));
      table.row(row(name, estimate, corrected));
    }
    return singles.isEmpty() ? List.of() : List.of(table.build());
  }

  private void add(Estimate estimate) {
    Cell cell = estimate.cell();
    if (cell.bin() != null) {
      add(estimate, cell.year() == null ? byBin : byBoth);
    } else if (cell.year() != null) {
      add(estimate, byYear);
    } else {
      single.add(estimate);
    }
  }

  private void draw(List<Block> blocks) {
    String word = Bins.word(bins);
    if (byBin.size() > 0) {
      Figure.Builder figure = start("by " + word, interval(byBin), byBin).x(byBin.binAxis(bins));
      for (Map.Entry<String, Points> group : byBin.byGroup().entrySet()) {
        figure.panel(group.getKey()).add(estimated(group.getValue().bins(), group.getValue()));
      }
      blocks.add(figure.build());
    }
    if (byYear.size() > 0) {
      Figure.Builder figure = start("by year", interval(byYear), byYear).x(Axis.years());
      for (Map.Entry<String, Points> group : byYear.byGroup().entrySet()) {
        figure.panel(group.getKey()).add(estimated(group.getValue().years(), group.getValue()));
      }
      blocks.add(figure.build());
    }
    if (byBoth.size() > 0) {
      blocks.add(quantity.id().equals(Quantity.SELECTIVITY) ? curveOfEachYear() : lineOfEachBin());
      blocks.add(surface());
      if (quantity.id().equals("numbers")) {
        blocks.add(shares());
      }
    }
  }

  private Figure curveOfEachYear() {
    Figure.Builder figure = start("by " + Bins.word(bins), ", with a line for each year.", byBoth);
    for (Map.Entry<String, Points> group : byBoth.byGroup().entrySet()) {
      figure.panel(group.getKey());
      for (Map.Entry<String, Points> year : group.getValue().byYear().entrySet()) {
        Points curve = year.getValue();
        figure.add(Layer.line(curve.bins(), curve.column(Points.VALUE)).named(year.getKey()));
      }
    }
    return figure.x(byBoth.binAxis(bins)).orderedSeries().build();
  }

  private Figure lineOfEachBin() {
    String lines = ", with a line for each " + Bins.word(bins) + ".";
    return lineOfEachBin(start("over time", lines, byBoth), byBoth, bins);
  }

  private static Figure lineOfEachBin(Figure.Builder figure, Points points, Axis bins) {
    for (Map.Entry<String, Points> group : points.byGroup().entrySet()) {
      figure.panel(group.getKey());
      for (Map.Entry<String, Points> bin : group.getValue().byBin().entrySet()) {
        Points line = bin.getValue();
        String name = bins.label() + " " + bin.getKey();
        figure.add(Layer.line(line.years(), line.column(Points.VALUE)).named(name));
      }
    }
    return figure.x(Axis.years()).orderedSeries().build();
  }

  /** Stacks the share of each bin in each year's total. */
  private Figure shares() {
    String word = Bins.word(bins);
    Figure.Builder figure =
        Figure.builder("share-by-" + word, "The share of the stock's fish at each " + word + ".");
    for (Map.Entry<String, Points> group : byBoth.byGroup().entrySet()) {
      List<Points> years = List.copyOf(group.getValue().byYear().values());
      double[] totals = Vectors.of(years, year -> Vectors.sum(year.column(Points.VALUE)));
      double[] below = new double[totals.length];
      figure.panel(group.getKey());
      for (Map.Entry<String, Points> bin : group.getValue().byBin().entrySet()) {
        double[] above = bin.getValue().column(Points.VALUE);
        // A plugin's model may lack some bins in some years.
        if (above.length == totals.length) {
          for (int y = 0; y < above.length; y++) {
            above[y] = below[y] + above[y] / totals[y];
          }
          String name = bins.label() + " " + bin.getKey();
          double[] x = bin.getValue().years();
          figure.add(Layer.ribbon(x, below, above).named(name), Layer.line(x, above).named(name));
          below = above;
        }
      }
    }
    return figure.x(Axis.years()).y(Axis.of("Cumulative share")).orderedSeries().build();
  }

  private Figure surface() {
    Figure.Builder figure = start("by " + Bins.word(bins) + " and year", ".", byBoth);
    for (Map.Entry<String, Points> group : byBoth.byGroup().entrySet()) {
      Points cells = group.getValue();
      figure.panel(group.getKey());
      figure.add(Layer.tiles(cells.years(), cells.bins(), cells.column(Points.VALUE)));
    }
    Axis colour = Axis.of(quantity.label(), quantity.unit());
    boolean manyFold = isCatchability() || quantity.id().equals("numbers");
    figure.colour(manyFold ? colour.log() : axis(quantity));
    return figure.x(Axis.years()).y(byBoth.binAxis(bins)).build();
  }

  /** Each fleet's catchability has a unit of its own, and so a scale of its own. */
  private boolean isCatchability() {
    return quantity.id().endsWith(Quantity.CATCHABILITY);
  }

  private Figure.Builder start(String by, String ending, Points points) {
    String label = quantity.label().replace(" at " + Bins.word(bins), "");
    return Figure.builder(quantity.id() + " " + by, label + " " + by + ending)
        .shape(points.byGroup().size() == 1 ? Figure.Shape.HALF : Figure.Shape.WIDE)
        .y(isCatchability() ? axis(quantity).perPanel() : axis(quantity));
  }
}
