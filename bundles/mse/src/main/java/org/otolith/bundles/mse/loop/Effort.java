package org.otolith.bundles.mse.loop;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.data.Years;

/**
 * The effort that a fleet's fishing mortality took: the sum of its F over sexes and bins, divided
 * by that of selectivity times the year's catchability.
 *
 * @param selectivity the recent F per unit of effort and of catchability, by sex and bin
 */
record Effort(Gear gear, Row template, double[][] selectivity) implements Series {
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
    double effort = rows.stream().mapToDouble(row -> row.number("effort")).sum();
    double[][] selectivity =
        new double[gear.population().sexCount()][gear.population().bins().size()];
    for (Row row : rows) {
      for (int sex = 0; sex < selectivity.length; sex++) {
        double[] fishing = gear.fleet().fishingMortality().at(row.year(), sex);
        for (int bin = 0; bin < fishing.length; bin++) {
          selectivity[sex][bin] +=
              fishing[bin]
                  / (effort * gear.catchability(Catchabilities.OF_EFFORT, row.year(), sex, bin));
        }
      }
    }
    return Stream.of(selectivity).mapToDouble(StatUtils::sum).sum() > 0
        ? Optional.of(new Effort(gear, rows.get(0), selectivity))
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
    double perEffort = 0;
    for (int sex = 0; sex < year.fishing().length; sex++) {
      for (int bin = 0; bin < year.fishing()[sex].length; bin++) {
        fishing += gear.fishingMortality(year, sex, bin);
        perEffort +=
            selectivity[sex][bin]
                * gear.catchability(Catchabilities.OF_EFFORT, year.year(), sex, bin);
      }
    }
    return List.of(template.with("year", year.year()).with("effort", fishing / perEffort));
  }
}
