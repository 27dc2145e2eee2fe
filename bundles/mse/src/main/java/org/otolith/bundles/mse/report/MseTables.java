package org.otolith.bundles.mse.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.input.Location;
import org.otolith.bundles.mse.simulation.Band;
import org.otolith.bundles.mse.simulation.Performance;
import org.otolith.bundles.mse.simulation.Statistic;
import org.otolith.bundles.mse.simulation.UnfishedBiomass;

/** The CSV files of an evaluation. */
final class MseTables {
  private MseTables() {}

  /**
   * Returns {@code mse.csv}: the medians, their quartiles, their Monte Carlo errors, and the rest.
   */
  static Table statistics(List<Performance> all, UnfishedBiomass unfished) {
    List<Row> rows = new ArrayList<>();
    Map<String, Object> cells = new LinkedHashMap<>();
    for (Performance each : all) {
      cells.put("policy", each.policy().id());
      cells.put("rule", each.policy().abbreviation());
      for (Statistic statistic : Statistic.values()) {
        cells.put(statistic.id(), each.median(statistic));
      }
      for (Statistic statistic : Statistic.values()) {
        cells.put(statistic.id() + "_q25", each.band(statistic).lower());
        cells.put(statistic.id() + "_q75", each.band(statistic).upper());
      }
      for (Statistic statistic : Statistic.values()) {
        cells.put(statistic.id() + "_se", each.error(statistic));
      }
      cells.put("unfished_sb", unfished.level());
      cells.put("undominated", each.isUndominatedIn(all, Performance::medianRisk));
      cells.put("assessed_ratio", each.assessment().median());
      cells.put("refits", each.refits());
      cells.put("failed_refits", each.failures().size());
      cells.put("settings", each.policy().settings());
      cells.put("mean_risk", each.meanRisk());
      cells.put("mean_risk_se", each.meanRiskError());
      cells.put("undominated_by_mean_risk", each.isUndominatedIn(all, Performance::meanRisk));
      if (!each.discards().isEmpty()) {
        cells.put("discards", each.meanDiscards());
      }
      rows.add(new Row(cells, Location.NONE));
    }
    return new Table("mse", List.copyOf(cells.keySet()), rows);
  }

  static Table trajectories(List<Performance> all, int firstYear) {
    List<Row> rows = new ArrayList<>();
    for (Performance each : all) {
      add(rows, each.policy().id(), "biomass", each.biomass(), firstYear);
      add(rows, each.policy().id(), "catch", each.catches(), firstYear);
      add(rows, each.policy().id(), "discards", each.discards(), firstYear);
    }
    return new Table(
        "trajectories",
        List.of("policy", "quantity", "year", "median", "q05", "q25", "q75", "q95"),
        rows);
  }

  private static void add(
      List<Row> rows, String policy, String quantity, List<Band> bands, int firstYear) {
    for (int step = 0; step < bands.size(); step++) {
      Band band = bands.get(step);
      rows.add(
          Row.of(
              "policy",
              policy,
              "quantity",
              quantity,
              "year",
              firstYear + step,
              "median",
              band.median(),
              "q05",
              band.lowest(),
              "q25",
              band.lower(),
              "q75",
              band.upper(),
              "q95",
              band.highest()));
    }
  }
}
