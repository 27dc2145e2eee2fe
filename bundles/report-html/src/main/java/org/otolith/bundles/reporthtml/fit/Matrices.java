package org.otolith.bundles.reporthtml.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.data.Cell;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;

/**
 * Growth and ageing error. A cell has one bin, so a matrix comes as a quantity for each column,
 * whose id ends in that column's bin: {@code growth_to_120} or {@code read_as_4}.
 */
final class Matrices {
  private static final String GROWTH = "growth_to_";
  private static final String AGEING = "read_as_";
  private static final int COLUMN = 1;

  private final Map<String, Points> growth = new LinkedHashMap<>();
  private final Map<String, Points> ageing = new LinkedHashMap<>();

  /** Takes an estimate if it is part of a matrix, and returns whether it was. */
  boolean take(Estimate estimate) {
    return take(estimate, GROWTH, growth) || take(estimate, AGEING, ageing);
  }

  List<Block> figures(FitResult fit) {
    List<Block> figures = new ArrayList<>();
    if (!growth.isEmpty()) {
      String unit = Bins.length(fit).unit();
      figures.add(
          draw(
                  "growth-matrix",
                  "Growth: where the fish of each length class are a year on.",
                  growth)
              .x(Axis.of("Length", unit))
              .y(Axis.of("Length a year later", unit))
              .build());
    }
    if (!ageing.isEmpty()) {
      figures.add(
          draw("ageing-error", "Ageing error: how the fish of each true age are read.", ageing)
              .x(Axis.of("True age").whole())
              .y(Axis.of("Age as read").whole())
              .build());
    }
    return figures;
  }

  private static boolean take(Estimate estimate, String prefix, Map<String, Points> matrices) {
    String id = estimate.quantity().id();
    Cell cell = estimate.cell();
    if (!id.startsWith(prefix) || cell.bin() == null || cell.year() != null) {
      return false;
    }
    try {
      double column = Double.parseDouble(id.substring(prefix.length()));
      Points.under(Points.groupOf(cell), matrices).add(cell, estimate.value(), column);
      return true;
    } catch (NumberFormatException e) {
      return false;
    }
  }

  private static Figure.Builder draw(String id, String caption, Map<String, Points> matrices) {
    Figure.Builder figure = Figure.builder(id, caption);
    for (Map.Entry<String, Points> matrix : matrices.entrySet()) {
      Points cells = matrix.getValue();
      figure.panel(matrix.getKey());
      figure.add(Layer.tiles(cells.bins(), cells.column(COLUMN), cells.column(Points.VALUE)));
    }
    figure.shape(matrices.size() == 1 ? Figure.Shape.HALF : Figure.Shape.WIDE);
    return figure.colour(Axis.of("Probability").including(0));
  }
}
