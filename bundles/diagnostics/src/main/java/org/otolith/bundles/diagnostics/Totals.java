package org.otolith.bundles.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.Quantity;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;

/** The stock totals that diagnostics compare between fits, and their figures and tables. */
final class Totals {
  /** How many of the headline totals get a figure. */
  private static final int DRAWN = 3;

  private Totals() {}

  static List<Quantity> drawn(FitResult fit) {
    return fit.headlines().stream().limit(DRAWN).toList();
  }

  /** Returns a total in one year, or NaN. */
  static double in(FitResult fit, String quantity, int year) {
    return fit.total(quantity, year).map(Estimate::value).orElse(Double.NaN);
  }

  static int year(Estimate total) {
    return Objects.requireNonNull(total.cell().year());
  }

  /** Starts a figure of a total, with a fit's estimates and interval under those of some refits. */
  static Figure.Builder overlay(
      String id, String caption, Quantity quantity, FitResult base, List<Attempt> attempts) {
    List<Estimate> own = base.totals(quantity.id());
    double[] years = Vectors.of(own, Totals::year);
    Figure.Builder figure =
        Figure.builder(id + "-" + quantity.id(), caption)
            .x(Axis.years())
            .y(Axis.of(quantity.label(), quantity.unit()).including(0))
            .add(
                Layer.ribbon(
                        years, Vectors.of(own, Estimate::lower), Vectors.of(own, Estimate::upper))
                    .named("Full fit"))
            .add(
                Layer.line(years, Vectors.of(own, Estimate::value)).named("Full fit").emphasised());
    for (Attempt attempt : attempts) {
      if (attempt.counts()) {
        List<Estimate> other = attempt.result().totals(quantity.id());
        figure.add(
            Layer.line(Vectors.of(other, Totals::year), Vectors.of(other, Estimate::value))
                .named(attempt.label()));
      }
    }
    return figure;
  }

  /** Returns the totals of each attempt, a row for each quantity and year. */
  static Table table(String name, String key, FitResult base, List<Attempt> attempts) {
    List<Row> rows = new ArrayList<>();
    for (Attempt attempt : attempts) {
      if (attempt.fit().isEmpty()) {
        rows.add(Row.of(key, attempt.label(), "converged", false));
        continue;
      }
      for (Quantity quantity : base.headlines()) {
        for (Estimate each : attempt.result().totals(quantity.id())) {
          rows.add(
              Row.of(
                  key,
                  attempt.label(),
                  "converged",
                  attempt.counts(),
                  "objective",
                  attempt.objective(),
                  "quantity",
                  quantity.id(),
                  "year",
                  year(each),
                  "estimate",
                  each.value(),
                  "se",
                  each.se()));
        }
      }
    }
    return new Table(
        name, List.of(key, "converged", "objective", "quantity", "year", "estimate", "se"), rows);
  }
}
