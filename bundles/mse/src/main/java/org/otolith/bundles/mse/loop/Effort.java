package org.otolith.bundles.mse.loop;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.data.Years;
import org.otolith.api.model.RowChoice;
import org.otolith.api.population.Dynamics;

/**
 * The effort that a fleet's fishing took, at each year's catchability.
 *
 * @param last its last effort above 0 in the model's years
 */
record Effort(String fleet, Row last) implements Series {
  /** Returns the series of a fleet that has effort from some year on. */
  static Optional<Effort> of(String fleet, RowChoice choice, Table table, Years recent) {
    return table.rows().stream()
        .filter(
            row -> recent.contains(row.year()) && row.number("effort", 0) > 0 && choice.takes(row))
        .max(Comparator.comparingInt(Row::year))
        .map(row -> new Effort(fleet, row));
  }

  @Override
  public TableLayout layout() {
    return TableLayout.EFFORT;
  }

  @Override
  public List<Row> observe(int year, Dynamics.Observed truth, RandomGenerator random) {
    double effort = truth.relativeEffort(fleet) * last.number("effort");
    return Double.isFinite(effort)
        ? List.of(last.with("year", year).with("effort", effort))
        : List.of();
  }
}
