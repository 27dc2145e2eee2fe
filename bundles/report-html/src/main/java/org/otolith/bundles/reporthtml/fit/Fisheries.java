package org.otolith.bundles.reporthtml.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otolith.api.data.Cell;
import org.otolith.api.data.TableLayout;
import org.otolith.api.model.Quantity;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;

/** How hard each fleet fished, and what a unit of its effort took. */
final class Fisheries {
  static final String EFFORT = "effort";

  private Fisheries() {}

  static List<Block> figures(FitResult fit) {
    List<Block> blocks = new ArrayList<>();
    if (!fit.estimates(EFFORT).isEmpty()) {
      blocks.add(effort(fit));
    }
    Points byFleet = new Points();
    for (Estimate each : fit.estimates(Quantity.FBAR)) {
      if (each.cell().fleet() != null && each.cell().year() != null) {
        Quantities.add(each, byFleet);
      }
    }
    if (byFleet.size() > 0) {
      blocks.add(mortality(fit, byFleet));
    }
    return blocks;
  }

  /**
   * Returns catchability times selectivity, for the fleets whose catchability is the same at every
   * age or length: the fishing mortality of a unit of effort.
   */
  static Points catchabilityByBin(FitResult fit) {
    Map<Cell, Double> catchability = new HashMap<>();
    for (Estimate each : fit.estimates(Quantity.CATCHABILITY)) {
      if (each.cell().bin() == null && each.cell().sex() == null) {
        catchability.put(each.cell(), each.value());
      }
    }
    Map<Cell, List<Estimate>> curves = new HashMap<>();
    for (Estimate each : fit.estimates(Quantity.SELECTIVITY)) {
      Cell cell = new Cell(each.cell().fleet(), null, each.cell().year(), null);
      curves.computeIfAbsent(cell, any -> new ArrayList<>()).add(each);
    }
    Points product = new Points();
    for (Estimate effort : fit.estimates(EFFORT)) {
      Cell cell = effort.cell();
      Cell always = Cell.ALL.withFleet(cell.fleet());
      Double q = catchability.getOrDefault(cell, catchability.get(always));
      Integer year = cell.year();
      if (q != null && year != null && effort.value() > 0) {
        for (Estimate each : curves.getOrDefault(cell, curves.getOrDefault(always, List.of()))) {
          product.add(each.cell().withYear(year), q * each.value());
        }
      }
    }
    return product;
  }

  private static Figure effort(FitResult fit) {
    Set<Cell> assumed = new HashSet<>();
    for (Assumption each : fit.assumptions()) {
      if (each.table().equals(TableLayout.EFFORT.name())) {
        assumed.addAll(each.cells());
      }
    }
    Points all = new Points();
    boolean any = false;
    for (Estimate each : fit.estimates(EFFORT)) {
      boolean given = !assumed.contains(each.cell());
      any |= !given;
      double[] numbers = {each.value(), Double.NaN, Double.NaN, Double.NaN};
      all.add(
          each.cell(),
          given ? numbers : new double[] {Double.NaN, each.lower(), each.upper(), each.value()});
    }
    Figure.Builder figure =
        Figure.builder(
            EFFORT,
            "Fishing effort, in each fleet's own unit."
                + (any
                    ? " Hollow points are not in the data: the model estimates or assumes them."
                    : ""));
    for (Map.Entry<String, Points> fleet : all.byGroup().entrySet()) {
      Points points = fleet.getValue();
      double[] years = points.years();
      double[] given = points.column(Points.VALUE);
      figure.panel(fleet.getKey()).add(Layer.bars(years, given));
      if (points.has(Points.OTHER)) {
        figure.add(
            Layer.errorBars(years, points.column(Points.LOWER), points.column(Points.UPPER)),
            Layer.points(years, points.column(Points.OTHER)).dashed());
      }
    }
    figure.shape(all.byGroup().size() == 1 ? Figure.Shape.HALF : Figure.Shape.WIDE);
    return figure.x(Axis.years()).y(Axis.of("Effort").including(0).perPanel()).build();
  }

  private static Figure mortality(FitResult fit, Points byFleet) {
    List<Estimate> natural = fit.estimates("natural_mortality");
    boolean oneRate = natural.size() == 1;
    Figure.Builder figure =
        Figure.builder(
            "mortality-by-cause",
            "The mean fishing mortality of each fleet"
                + (oneRate ? ", and natural mortality without any added rate." : "."));
    for (Map.Entry<String, Points> fleet : byFleet.byGroup().entrySet()) {
      Points points = fleet.getValue();
      figure.add(Layer.line(points.years(), points.column(Points.VALUE)).named(fleet.getKey()));
    }
    if (oneRate) {
      figure.add(Layer.horizontalLine(natural.get(0).value()).dashed().labelled("M"));
    }
    return figure.x(Axis.years()).y(Axis.of("Mortality", "per year").including(0)).build();
  }
}
