package org.otolith.bundles.mse.loop;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.data.Years;
import org.otolith.api.math.Special;
import org.otolith.api.population.Dynamics;
import org.otolith.api.result.ScalarFit;

/**
 * Catches or index values, with lognormal errors as wide as the model's own.
 *
 * @param templates the last year's rows, each with the SD of its log
 * @param plusAge the age whose row holds all older fish too; NaN if none does
 */
record Totals(TableLayout layout, String fleet, List<Template> templates, double plusAge)
    implements Series {
  record Template(Row row, double sd, double logShift) {
    static Template of(Row row, ScalarFit.Point point, boolean biasAdjusted) {
      return biasAdjusted
          ? new Template(row, point.spread(), -point.spread() * point.spread() / 2)
          : new Template(row, Math.log(point.upper() / point.predicted()) / Special.Z95, 0);
    }
  }

  static Totals of(ScalarFit fit, Source source) {
    int last = lastYear(fit);
    List<Template> templates = new ArrayList<>();
    for (Row row : source.rows(last)) {
      Cell cell = row.cell().withFleet(fit.series().fleet());
      fit.points().stream()
          .filter(point -> point.cell().equals(cell))
          .forEach(
              point ->
                  templates.add(
                      Template.of(row.withBinEnd(point.binEnd()), point, source.isBiasAdjusted())));
    }
    double oldest =
        fit.points().stream()
            .map(point -> point.cell().bin())
            .filter(Objects::nonNull)
            .max(Comparator.naturalOrder())
            .orElse(Double.NaN);
    return new Totals(
        source.layout(),
        source.id().fleet(),
        templates,
        source.flag("plus_group") ? oldest : Double.NaN);
  }

  /** Returns catches that are known exactly, laid out as in the last of some years that has any. */
  static Optional<Totals> exact(Source source, Years years) {
    for (int year = years.last(); year >= years.first(); year--) {
      List<Row> rows = source.rows(year);
      if (rows.stream().anyMatch(row -> row.number("catch") > 0)) {
        return Optional.of(
            new Totals(
                source.layout(),
                source.id().fleet(),
                rows.stream().map(row -> new Template(row, 0, 0)).toList(),
                Double.NaN));
      }
    }
    return Optional.empty();
  }

  static int lastYear(ScalarFit fit) {
    return fit.points().stream()
        .mapToInt(point -> Objects.requireNonNull(point.cell().year()))
        .max()
        .orElseThrow();
  }

  @Override
  public List<Row> observe(int year, Dynamics.Observed truth, RandomGenerator random) {
    List<Row> rows = new ArrayList<>();
    for (Template template : templates) {
      Row row = template.row.with("year", year);
      Row whole =
          row.number("age", Double.NaN) == plusAge ? row.withBinEnd(Double.POSITIVE_INFINITY) : row;
      double value =
          truth.expected(layout, fleet, whole)
              * Math.exp(template.logShift + template.sd * random.nextGaussian());
      // A catch of 0 says that the fishery was closed, but an index of 0 has no logarithm.
      if (value > 0 || layout.equals(TableLayout.CATCH)) {
        rows.add(row.with(layout.values().get(0), value));
      }
    }
    return rows;
  }

  /** Returns the catches of a year in which the fleet did not fish. */
  List<Row> closed(int year) {
    return templates.stream()
        .map(each -> each.row.with("year", year).with(layout.values().get(0), 0))
        .toList();
  }
}
