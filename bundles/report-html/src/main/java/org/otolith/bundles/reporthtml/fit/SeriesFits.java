package org.otolith.bundles.reporthtml.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.otolith.api.data.Cell;
import org.otolith.api.data.CovariateColumn;
import org.otolith.api.data.TableLayout;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ScalarFit;

/** Catches and indices beside their predictions, and their residuals. */
final class SeriesFits {
  private SeriesFits() {}

  static Section section(FitResult fit) {
    List<Block> blocks = new ArrayList<>();
    ReportTable.Builder summary =
        ReportTable.builder(
            "Standardised residuals. Where a series has the error that the model assumes, their"
                + " mean is near 0 and their root mean square (RMS) near 1; lower where the model"
                + " has the freedom to follow the series.",
            Column.text("Series"),
            Column.text("Likelihood"),
            Column.fixed("Observations", 0),
            new Column("Mean SD or CV", Column.Format.SIGNIFICANT, 3),
            Column.fixed("Mean", 2),
            Column.fixed("RMS", 2));
    for (ScalarFit series : fit.scalarFits()) {
      if (!series.points().isEmpty()) {
        boolean isCatch = series.series().table().equals(TableLayout.CATCH.name());
        draw(
            series,
            isCatch ? AssumedCatches.of(series.series().fleet(), fit) : new TreeSet<>(),
            blocks);
        summarise(series, summary);
      }
    }
    if (!blocks.isEmpty()) {
      blocks.add(
          0,
          new Block.Paragraph(
              "If the model is right, 95% of observations lie within the"
                  + " bands about its predictions, and the residuals show no runs or trends."));
      blocks.add(summary.build());
    }
    return new Section("Catches and indices", blocks);
  }

  private static String kind(ScalarFit series) {
    String table = series.series().table();
    return switch (table) {
      case "catch" -> "Catch";
      case "index" -> "Index";
      case CovariateColumn.TABLE -> "Covariate";
      default -> table;
    };
  }

  private static String name(ScalarFit series) {
    String fleet = series.series().fleet();
    return fleet.equalsIgnoreCase(kind(series)) ? kind(series) : kind(series) + ", " + fleet;
  }

  private static void draw(ScalarFit series, NavigableSet<Integer> assumed, List<Block> blocks) {
    Points fits = new Points();
    Points residuals = new Points();
    for (ScalarFit.Point point : series.points()) {
      Cell cell = point.cell().withFleet(null);
      fits.add(cell, point.predicted(), point.lower(), point.upper(), point.observed());
      residuals.add(cell, point.residual());
    }
    String id = series.series().table() + " " + series.series().fleet();
    Map<String, Points> panels = panels(fits);
    Figure.Shape shape = panels.size() == 1 ? Figure.Shape.HALF : Figure.Shape.WIDE;
    Axis y = Axis.of(kind(series), series.unit()).including(0);
    Figure.Builder figure =
        Figure.builder(
                "fit " + id,
                name(series)
                    + ": observed and predicted."
                    + (assumed.isEmpty() ? "" : AssumedCatches.CAPTION))
            .shape(shape)
            .x(Axis.years())
            .y(fits.hasBins() ? y.perPanel() : y);
    for (Map.Entry<String, Points> panel : panels.entrySet()) {
      Points points = panel.getValue();
      double[] x = points.years();
      figure
          .panel(panel.getKey())
          .add(AssumedCatches.bands(assumed))
          .add(Layer.points(x, points.column(Points.OTHER)).named("Observed"))
          .add(
              Layer.ribbon(x, points.column(Points.LOWER), points.column(Points.UPPER))
                  .named("Predicted"))
          .add(Layer.line(x, points.column(Points.VALUE)).named("Predicted"));
    }
    blocks.add(figure.build());
    String caption = name(series) + ": standardised residuals.";
    blocks.add(
        Residuals.figure("residuals " + id, caption, residuals, Bins.AGE, "Residual")
            .shape(shape)
            .build());
  }

  /** Returns a panel for each sex and age. */
  private static Map<String, Points> panels(Points fits) {
    Map<String, Points> panels = new LinkedHashMap<>();
    for (Map.Entry<String, Points> sex : fits.byGroup().entrySet()) {
      for (Map.Entry<String, Points> age : sex.getValue().byBin().entrySet()) {
        String title = age.getKey().isEmpty() ? "" : "Age " + age.getKey();
        panels.put(Points.join(title, sex.getKey()), age.getValue());
      }
    }
    return panels;
  }

  private static void summarise(ScalarFit series, ReportTable.Builder table) {
    double count = 0;
    double spread = 0;
    double sum = 0;
    double squares = 0;
    for (ScalarFit.Point point : series.points()) {
      if (!Double.isNaN(point.residual())) {
        count++;
        spread += point.spread();
        sum += point.residual();
        squares += point.residual() * point.residual();
      }
    }
    double rms = Math.sqrt(squares / count);
    table.row(name(series), series.likelihood(), count, spread / count, sum / count, rms);
  }
}
