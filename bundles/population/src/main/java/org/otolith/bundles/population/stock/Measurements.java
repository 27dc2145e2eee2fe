package org.otolith.bundles.population.stock;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.math.Special;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.ParameterField;
import org.otolith.api.report.Axis;
import org.otolith.api.result.IndividualFit;

/**
 * The filled cells of one column of the biology table, in the fitted years and the model's bins.
 *
 * @param byBin for each bin that has any, the true value that each year's row suggests
 */
record Measurements(
    Frame frame,
    String column,
    MeasurementError error,
    List<Row> rows,
    NavigableMap<Double, NavigableMap<Integer, Double>> byBin) {
  static Measurements of(Frame frame, String column, MeasurementError error, Location askedAt) {
    Table table = frame.biology().table();
    List<Row> rows = new ArrayList<>();
    NavigableMap<Double, NavigableMap<Integer, Double>> byBin = new TreeMap<>();
    for (Row row : table.rows()) {
      double bin = row.number(frame.binName());
      if (row.has(column)
          && row.has("year")
          && frame.fitted().contains(row.year())
          && frame.bins().contains(bin)) {
        Optional<String> objection = error.objection(row.number(column));
        if (objection.isPresent()) {
          throw new InputException(row.location(), column + " " + objection.get());
        }
        rows.add(row);
        byBin
            .computeIfAbsent(bin, same -> new TreeMap<>())
            .put(row.year(), error.near(row.number(column)));
      }
    }
    if (rows.isEmpty()) {
      throw new InputException(
          askedAt,
          "to estimate "
              + column
              + ", "
              + table.name()
              + ".csv needs values of it by year, within the model's years");
    }
    return new Measurements(frame, column, error, rows, byBin);
  }

  /**
   * Returns a cell's own observation or, if it has none, the mean of its bin on the error's scale.
   */
  double start(Cell cell) {
    Double below = cell.bin() == null ? null : byBin.floorKey(cell.bin());
    NavigableMap<Integer, Double> years =
        Objects.requireNonNull(byBin.get(below == null ? byBin.firstKey() : below));
    Double own = cell.year() == null ? null : years.get(cell.year());
    Scale scale = error.scale();
    return own != null
        ? own
        : scale.natural(years.values().stream().mapToDouble(scale::link).average().orElseThrow());
  }

  /** Adds each cell's likelihood, given the true values. */
  void observe(ModelContext context, String component, ParameterField truth) {
    for (Row row : rows) {
      Cell cell = row.cell();
      Real value = truth.at(cell);
      context.observe(
          component,
          row,
          error.negativeLogLikelihood(cell, row.number(column), value),
          column,
          random -> error.observation(cell, random.nextGaussian(), value.value()));
    }
    context.show(
        () ->
            new IndividualFit(
                frame.biology().table().name() + "." + column,
                Axis.of("Year").whole(),
                Axis.of("The table's " + column.replace('_', ' ')),
                rows.stream().map(row -> fitted(row, truth.at(row.cell()).value())).toList()));
  }

  private IndividualFit.Point fitted(Row row, double truth) {
    Cell cell = row.cell();
    double observed = row.number(column);
    return new IndividualFit.Point(
        Cell.ALL.withSex(cell.sex()).withFleet(frame.binName() + " " + row.text(frame.binName())),
        row.year(),
        observed,
        truth,
        error.residual(cell, observed, truth),
        error.observation(cell, -Special.Z95, truth),
        error.observation(cell, Special.Z95, truth));
  }
}
