package org.otolith.bundles.population.start;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;

/**
 * What the parts of a starting model must agree on.
 *
 * @param bins the model's ages, or the lower edges of its length classes
 */
record Outline(
    Table biology,
    List<Double> bins,
    List<Records> fleets,
    StartingUnits units,
    CatchHistory history) {
  static Outline of(StockData data, TableLayout biologyLayout, TableLayout compositions) {
    Table biology = data.table(biologyLayout);
    List<Records> fleets =
        Stream.of(TableLayout.CATCH, TableLayout.INDEX, compositions)
            .flatMap(
                layout ->
                    data.table(layout).rows().stream()
                        .filter(row -> layout.valueColumn(row).isPresent()))
            .map(row -> row.text("fleet"))
            .distinct()
            .map(name -> new Records(data, name, compositions))
            .toList();
    StartingUnits units = new StartingUnits(data, biology, fleets);
    return new Outline(
        biology,
        Records.distinct(biology, biologyLayout.required().get(0)),
        fleets,
        units,
        new CatchHistory(fleets, units, data.years().orElseThrow()));
  }

  boolean byAge() {
    return biology.name().equals(TableLayout.BIOLOGY.name());
  }

  /** Returns whether catches and surveys are by age, which is enough for a state-space model. */
  boolean isStateSpace() {
    return byAge()
        && fleets.stream().anyMatch(Records::catchesByAge)
        && fleets.stream().anyMatch(fleet -> fleet.rows(TableLayout.INDEX).has("age"));
  }

  /** Returns a column of the biology table at each age, over all years and sexes. */
  Map<Double, Double> meanAtAge(String column) {
    return biology.rows().stream()
        .filter(row -> row.has("age") && row.has(column))
        .collect(
            Collectors.groupingBy(
                row -> row.number("age"), Collectors.averagingDouble(row -> row.number(column))));
  }

  double firstBin() {
    return bins.get(0);
  }

  double lastBin() {
    return bins.get(bins.size() - 1);
  }
}
