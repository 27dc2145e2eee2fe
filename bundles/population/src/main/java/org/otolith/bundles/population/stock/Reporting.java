package org.otolith.bundles.population.stock;

import java.util.List;
import java.util.Objects;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Quantity;
import org.otolith.api.population.Schedule;
import org.otolith.bundles.population.math.Reals;

/** Reports values by bin. */
public final class Reporting {
  private Reporting() {}

  public static void row(
      ModelContext context, Quantity quantity, Cell cell, List<Double> bins, Real[] values) {
    for (int bin = 0; bin < values.length; bin++) {
      context.report(quantity, cell.withBin(bins.get(bin)), values[bin]);
    }
  }

  /** Reports a square matrix of chances as a quantity for each column, named after its bin. */
  public static void matrix(
      ModelContext context,
      String id,
      String label,
      Cell cell,
      List<Double> bins,
      Real[][] matrix) {
    for (int to = 0; to < bins.size(); to++) {
      int column = to;
      String bin = Row.format(bins.get(to));
      row(
          context,
          Quantity.share(id + bin, label + bin),
          cell,
          bins,
          Reals.of(matrix.length, from -> matrix[from][column]));
    }
  }

  /** Reports a schedule over some years and sexes; where it has no years, in the last. */
  public static void schedule(
      ModelContext context,
      Frame frame,
      Quantity quantity,
      Cell of,
      Domain domain,
      Schedule schedule) {
    for (Cell cell : new Domain(domain.years(), domain.sexes(), List.of()).cells()) {
      int year = Objects.requireNonNullElse(cell.year(), frame.fitted().last());
      int sex = cell.sex() == null ? 0 : frame.sexes().indexOf(cell.sex());
      row(context, quantity, cell.withFleet(of.fleet()), frame.bins(), schedule.at(year, sex));
    }
  }
}
