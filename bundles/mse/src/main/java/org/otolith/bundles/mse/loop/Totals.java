package org.otolith.bundles.mse.loop;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.math.Special;
import org.otolith.api.population.Population;
import org.otolith.api.result.ScalarFit;

/**
 * Catches or index values, with lognormal errors as wide as the model's own.
 *
 * @param templates the last year's rows, each with the SD of its log
 * @param plusAge the age whose row holds all older fish too; NaN if none does
 */
record Totals(TableLayout layout, Gear gear, List<Template> templates, double plusAge)
    implements Series {
  record Template(Row row, double sd) {}

  static Totals of(ScalarFit fit, Source source, Gear gear) {
    int last = lastYear(fit);
    List<Template> templates = new ArrayList<>();
    for (Row row : source.rows(last)) {
      Cell cell = row.cell().withFleet(fit.series().fleet());
      fit.points().stream()
          .filter(point -> point.cell().equals(cell))
          .forEach(
              point ->
                  templates.add(
                      new Template(
                          row.withBinEnd(point.binEnd()),
                          Math.log(point.upper() / point.predicted()) / Special.Z95)));
    }
    double oldest =
        fit.points().stream()
            .map(point -> point.cell().bin())
            .filter(Objects::nonNull)
            .max(Comparator.naturalOrder())
            .orElse(Double.NaN);
    return new Totals(
        source.layout(), gear, templates, source.flag("plus_group") ? oldest : Double.NaN);
  }

  static int lastYear(ScalarFit fit) {
    return fit.points().stream()
        .mapToInt(point -> Objects.requireNonNull(point.cell().year()))
        .max()
        .orElseThrow();
  }

  @Override
  public String fleet() {
    return gear.fleet().name();
  }

  @Override
  public List<Row> observe(TrueYear year, RandomGenerator random) {
    List<Row> rows = new ArrayList<>();
    for (Template template : templates) {
      double value = expected(template.row, year) * Math.exp(template.sd * random.nextGaussian());
      // A catch of 0 says that the fishery was closed, but an index of 0 has no logarithm.
      if (value > 0 || layout.equals(TableLayout.CATCH)) {
        rows.add(template.row.with("year", year.year()).with(layout.values().get(0), value));
      }
    }
    return rows;
  }

  private double expected(Row row, TrueYear year) {
    Population population = gear.population();
    double age = row.number("age", Double.NaN);
    int only = row.has("sex") ? population.sexes().indexOf(row.text("sex")) : -1;
    double total = 0;
    for (int sex = 0; sex < population.sexCount(); sex++) {
      for (int bin = 0; bin < population.bins().size() && (only < 0 || only == sex); bin++) {
        double own = population.bins().get(bin);
        if (Double.isNaN(age)
            || own == age
            || (own > age && (age == plusAge || own < row.binEnd()))) {
          total +=
              layout.equals(TableLayout.CATCH)
                  ? gear.landed(year, sex, bin)
                  : gear.indexed(year, sex, bin);
        }
      }
    }
    return total;
  }
}
