package org.otolith.platform.model.build;

import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.math.Real;
import org.otolith.api.model.StateProcess;
import org.otolith.api.result.ParameterEstimate;

/**
 * The errors of a series' empty cells, as states. They integrate to 1, so they change nothing but
 * the Laplace approximation, and that only where their spread depends on other states.
 */
final class MissingCells {
  private static final String KEY = "missing";

  private MissingCells() {}

  /** Returns the predictions of the empty rows that are states: those within the observed ages. */
  static Map<Row, Real> of(
      SeriesRows series, Collection<Row> observed, Function<Row, Real> prediction) {
    if (!series.settings.text(KEY).equals("states")) {
      return Map.of();
    }
    Blueprint blueprint = series.ledger.blueprint;
    if (!blueprint.settings().text(StateProcess.OPTION.name()).equals("integrate")) {
      series.settings.noEffect(KEY, "the model's process errors are not integrated out");
      return Map.of();
    }
    DoubleSummaryStatistics ages =
        observed.stream().mapToDouble(row -> row.number("age", -1)).summaryStatistics();
    Set<Cell> taken =
        observed.stream().map(Row::cell).collect(Collectors.toCollection(HashSet::new));
    Map<Row, Real> missing = new LinkedHashMap<>();
    for (Row row : series.empty) {
      double age = row.number("age", -1);
      if (blueprint.years().contains(row.year())
          && age >= ages.getMin()
          && age <= ages.getMax()
          && taken.add(row.cell())) {
        missing.put(row, prediction.apply(row));
      }
    }
    missing.values().removeIf(Real::isZero);
    if (missing.isEmpty()) {
      series.settings.noEffect(KEY, "no row of the series has an empty value");
    }
    return missing;
  }

  /** Declares a cell's departure from what the rest of its year leads one to expect. */
  static void declare(SeriesRows series, Row row, Real spread) {
    String name = series.settings.path(KEY);
    series.ledger.ofEmptyCells.add(name);
    Cell cell = row.cell().withFleet(null);
    Real error =
        series.ledger.declare(Coordinate.state(name, cell, ParameterEstimate.Role.INTEGRATED, 0));
    series
        .ledger
        .terms()
        .add(
            new Term(
                name, Term.Kind.PROCESS, cell, row.location(), error.normalNll(Real.ZERO, spread)));
  }
}
