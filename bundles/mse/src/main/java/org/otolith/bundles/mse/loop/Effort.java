package org.otolith.bundles.mse.loop;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.data.Years;

/**
 * A fleet's effort, which keeps its recent ratio to the fleet's fishing mortality.
 *
 * @param perF effort over F summed over sexes and bins
 */
record Effort(Gear gear, Row template, double perF) implements Series {
  /**
   * Returns the series of a fleet that has effort in the years of the recent pattern of fishing.
   */
  static Optional<Effort> of(Gear gear, String nameInData, Table table, Years years) {
    List<Row> rows =
        table.rows().stream()
            .filter(
                row ->
                    years.contains(row.year())
                        && row.has("effort")
                        && row.text("fleet").equalsIgnoreCase(nameInData))
            .toList();
    double effort = 0;
    double fishing = 0;
    for (Row row : rows) {
      effort += row.number("effort");
      for (int sex = 0; sex < gear.population().sexCount(); sex++) {
        fishing += StatUtils.sum(gear.fleet().fishingMortality().at(row.year(), sex));
      }
    }
    return fishing > 0
        ? Optional.of(new Effort(gear, rows.get(0), effort / fishing))
        : Optional.empty();
  }

  @Override
  public TableLayout layout() {
    return TableLayout.EFFORT;
  }

  @Override
  public String fleet() {
    return gear.fleet().name();
  }

  @Override
  public List<Row> observe(TrueYear year, RandomGenerator random) {
    double fishing = 0;
    for (int sex = 0; sex < year.fishing().length; sex++) {
      for (int bin = 0; bin < year.fishing()[sex].length; bin++) {
        fishing += gear.fishingMortality(year, sex, bin);
      }
    }
    return List.of(template.with("year", year.year()).with("effort", perF * fishing));
  }
}
