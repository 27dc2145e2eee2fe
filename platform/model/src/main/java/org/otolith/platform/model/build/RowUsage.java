package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.data.Years;
import org.otolith.api.result.DataUse;

/** Keeps count of which rows of observations a model used, and why it left out the others. */
final class RowUsage {
  private static final String USED = "";
  private static final String UNCLAIMED = "no series in the model file takes them";

  private final IdentityHashMap<Row, String> fate = new IdentityHashMap<>();

  void use(Row row) {
    fate.put(row, USED);
  }

  void leaveOut(Row row, String reason) {
    fate.putIfAbsent(row, reason);
  }

  List<DataUse> summary(Blueprint blueprint) {
    List<TableLayout> layouts = new ArrayList<>(TableLayout.OBSERVATIONS);
    layouts.add(TableLayout.GROWTH_INCREMENTS);
    List<DataUse> summary = new ArrayList<>();
    for (TableLayout layout : layouts) {
      List<Row> rows = blueprint.data().table(layout).rows();
      Map<String, Integer> counts = new TreeMap<>();
      for (Row row : rows) {
        String reason = fate(row, layout, blueprint.years());
        counts.put(reason, counts.getOrDefault(reason, 0) + 1);
      }
      int used = counts.getOrDefault(USED, 0);
      counts.remove(USED);
      if (!rows.isEmpty()) {
        summary.add(new DataUse(layout.name(), rows.size(), used, counts));
      }
    }
    return summary;
  }

  /** Warns of each fleet in the data that the model ignores, since that is usually a slip. */
  void warnOfIgnoredFleets(Ledger ledger) {
    for (TableLayout layout : TableLayout.OBSERVATIONS) {
      Map<String, Row> ignored = new TreeMap<>();
      Set<String> claimed = new HashSet<>();
      for (Row row : ledger.blueprint.data().table(layout).rows()) {
        if (fate.containsKey(row)) {
          claimed.add(row.text("fleet"));
        } else if (fate(row, layout, ledger.blueprint.years()).equals(UNCLAIMED)) {
          ignored.putIfAbsent(row.text("fleet"), row);
        }
      }
      ignored.keySet().removeAll(claimed);
      // A table that is left out whole is a choice, which the count of rows shows.
      for (Row row : claimed.isEmpty() ? List.<Row>of() : ignored.values()) {
        ledger.warn(
            row.location(),
            "the model file does not fit the "
                + layout.name()
                + " rows of fleet '"
                + row.text("fleet")
                + "'");
      }
    }
  }

  private String fate(Row row, TableLayout layout, Years years) {
    if (fate.containsKey(row)) {
      return fate.get(row);
    }
    if (layout.valueColumn(row).isEmpty()) {
      return "the value is missing";
    }
    return row.has("year") && !years.contains(row.year()) ? "outside the model's years" : UNCLAIMED;
  }
}
