package org.otolith.bundles.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.otolith.api.data.Cell;
import org.otolith.api.data.CovariateColumn;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.Location;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.result.SeriesId;
import org.otolith.api.run.Evaluation;

/**
 * One series beside a copy that was simulated from one posterior draw.
 *
 * @param observed by cell; for compositions, the mean age or length by year
 * @param worse whether the copy fits that draw's predictions worse than the data do
 */
record Replicate(
    SeriesId series,
    String unit,
    Map<Cell, Double> observed,
    Map<Cell, Double> simulated,
    boolean worse) {
  /** Simulates every series. */
  static List<Replicate> of(Evaluation model, RandomGenerator random) {
    StockData data = model.simulate(random);
    Map<String, Map<Cell, Double>> tables = new HashMap<>();
    for (TableLayout layout : TableLayout.OBSERVATIONS) {
      Map<Cell, Double> values = new HashMap<>();
      for (Row row : data.table(layout).rows()) {
        layout
            .valueColumn(row)
            .ifPresent(column -> values.merge(row.cell(), row.number(column, 0), Double::sum));
      }
      tables.put(layout.name(), values);
    }
    List<Replicate> replicates = new ArrayList<>();
    for (ScalarFit fit : model.scalarFits()) {
      String table = fit.series().table();
      replicates.add(
          of(
              fit,
              table.equals(CovariateColumn.TABLE)
                  ? covariate(data, fit.series().fleet())
                  : tables.getOrDefault(table, Map.of())));
    }
    for (CompositionFit fit : model.compositionFits()) {
      replicates.add(of(fit, tables.getOrDefault(fit.series().table(), Map.of())));
    }
    return replicates;
  }

  private static Map<Cell, Double> covariate(StockData data, String name) {
    CovariateColumn column = new CovariateColumn(name);
    return column.rows(data, Location.NONE).values().stream()
        .collect(Collectors.toMap(row -> Cell.ofYear(row.year()).withFleet(name), column::value));
  }

  /** The misfit is the sum of squared residuals. */
  private static Replicate of(ScalarFit fit, Map<Cell, Double> table) {
    Map<Cell, Double> observed = new LinkedHashMap<>();
    Map<Cell, Double> simulated = new HashMap<>();
    double excess = 0;
    for (ScalarFit.Point point : fit.points()) {
      double copy = table.getOrDefault(point.cell(), Double.NaN);
      observed.put(point.cell(), point.observed());
      simulated.put(point.cell(), copy);
      excess += square(residual(point, copy)) - square(residual(point, point.observed()));
    }
    return new Replicate(fit.series(), fit.unit(), observed, simulated, excess >= 0);
  }

  /** The misfit is Freeman and Tukey's, which rare cells do not dominate. */
  private static Replicate of(CompositionFit fit, Map<Cell, Double> table) {
    Map<Cell, Double> observed = new LinkedHashMap<>();
    Map<Cell, Double> simulated = new HashMap<>();
    double excess = 0;
    for (CompositionFit.Year sample : fit.samples()) {
      double[] copy =
          sample.cells().stream()
              .mapToDouble(
                  cell ->
                      table.getOrDefault(
                          cell.withFleet(fit.series().fleet()).withYear(sample.year()), 0.0))
              .toArray();
      double total = Arrays.stream(copy).sum();
      Cell year = Cell.ofYear(sample.year());
      for (int b = 0; b < copy.length; b++) {
        double bin = Objects.requireNonNull(sample.cells().get(b).bin());
        double root = Math.sqrt(sample.expected()[b]);
        observed.merge(year, bin * sample.observed()[b], Double::sum);
        simulated.merge(year, bin * copy[b] / total, Double::sum);
        excess +=
            sample.size()
                * (square(Math.sqrt(copy[b] / total) - root)
                    - square(Math.sqrt(sample.observed()[b]) - root));
      }
    }
    String unit = fit.series().table().startsWith("age") ? "mean age" : "mean length class";
    return new Replicate(fit.series(), unit, observed, simulated, excess >= 0);
  }

  /** Measures in widths of the observation's interval, on the log scale if that is skewed. */
  private static double residual(ScalarFit.Point point, double value) {
    double above = point.upper() - point.predicted();
    boolean skewed = point.lower() > 0 && above > (1 + 1e-9) * (point.predicted() - point.lower());
    return skewed
        ? Math.log(value / point.predicted()) / Math.log(point.upper() / point.predicted())
        : (value - point.predicted()) / above;
  }

  private static double square(double x) {
    return x * x;
  }
}
