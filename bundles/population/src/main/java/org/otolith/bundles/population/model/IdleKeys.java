package org.otolith.bundles.population.model;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.bundles.population.fleets.FleetData;
import org.otolith.bundles.population.stock.Biology;

/** Marks the keys of a population that nothing depends on, though they are read. */
final class IdleKeys {
  private IdleKeys() {}

  static void explain(
      ModelContext context, Settings population, Settings fleets, List<FleetData> data) {
    explainFleets(population, fleets, data);
    if (population.isGiven(Biology.ZERO_WEIGHTS.name()) && !hasZeroWeight(context.data())) {
      population.noEffect(Biology.ZERO_WEIGHTS.name(), "no weight is 0");
    }
  }

  private static boolean hasZeroWeight(StockData data) {
    for (TableLayout layout : List.of(TableLayout.BIOLOGY, TableLayout.BIOLOGY_BY_LENGTH)) {
      Table table = data.table(layout);
      for (String column : table.columns()) {
        if (column.contains("weight")
            && table.rows().stream()
                .anyMatch(row -> Double.valueOf(0).equals(row.cells().get(column)))) {
          return true;
        }
      }
    }
    return false;
  }

  private static void explainFleets(Settings population, Settings fleets, List<FleetData> data) {
    Set<String> lenders = new HashSet<>();
    boolean misread = false;
    for (FleetData fleet : data) {
      Settings own = fleet.settings();
      if (own.has("selectivity_of")) {
        lenders.add(own.text("selectivity_of"));
      }
      misread |=
          population.has("ageing_error")
              && fleet.ages().isPresent()
              && own.child("age_comp").flag("ageing_error");
    }
    if (!misread) {
      population.noEffect("ageing_error", "it applies to no age composition");
    }
    for (FleetData fleet : data) {
      // A fleet without any keys says that its rows are left out on purpose.
      boolean described = fleet.settings().keys().stream().anyMatch(fleet.settings()::isGiven);
      if (described
          && !fleet.fishes()
          && fleet.activeYears().isEmpty()
          && !lenders.contains(fleet.name())) {
        fleets.noEffect(
            fleet.name(), "it neither fishes nor has a series within the model's years");
      }
    }
  }
}
