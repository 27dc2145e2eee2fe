package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.SeriesId;

/** The rows of a table that one series observes within the model's years, in order. */
final class SeriesRows {
  final SeriesId id;
  final TableLayout layout;
  final Settings settings;
  final List<Row> rows = new ArrayList<>();

  /** Those of every year, which shape the series the same way however it is peeled. */
  final List<Row> allYears = new ArrayList<>();

  /** Those of every year that have no value. */
  final List<Row> empty = new ArrayList<>();

  /** The table's rows behind each row that is a sum over ages. */
  private final IdentityHashMap<Row, List<Row>> parts = new IdentityHashMap<>();

  SeriesRows(Ledger ledger, TableLayout layout, String fleet, Settings settings) {
    this.layout = layout;
    this.settings = settings;
    id = new SeriesId(layout.name(), fleet, settings.path());
    String name = settings.has("fleet") ? settings.text("fleet") : fleet;
    Table table = ledger.blueprint.data().table(layout);
    Map<Cell, Row> seen = new HashMap<>();
    boolean named = false;
    for (Row row : table.rows()) {
      if (!name.equalsIgnoreCase(row.cell().fleet()) || !isWanted(row)) {
        continue;
      }
      named = true;
      if (layout.valueColumn(row).isEmpty()) {
        empty.add(row);
        continue;
      }
      Row twin = seen.put(row.cell(), row);
      if (twin != null) {
        ledger.reject(
            row.location(),
            "this row observes the same as line "
                + twin.location().line()
                + "; remove one, or choose between them with 'where' under "
                + id.path());
      }
      allYears.add(row);
      if (ledger.blueprint.years().contains(row.year())) {
        rows.add(row);
      }
    }
    if (!named) {
      ledger.reject(settings.location(), absence(table, name));
    }
    rows.sort(Comparator.comparingInt(Row::year));
  }

  double value(Row row) {
    return row.number(layout.valueColumn(row).orElseThrow());
  }

  /** Returns the rows of the table that a row stands for. */
  List<Row> partsOf(Row row) {
    return parts.getOrDefault(row, List.of(row));
  }

  /** Leaves out the rows below an age, and sums those from another age on. */
  void confineTo(Ledger ledger, double firstAge, double plusGroup) {
    Map<Cell, List<Row>> byCell = new LinkedHashMap<>();
    for (Row row : rows) {
      double age = row.number("age", Double.NaN);
      if (age < firstAge) {
        ledger.usage.leaveOut(row, "the model has no such age, length or sex");
        ledger.warnings().add(id.path() + " has ages below the model's first, which are left out.");
      } else {
        Cell cell = age > plusGroup ? row.cell().withBin(plusGroup) : row.cell();
        byCell.computeIfAbsent(cell, each -> new ArrayList<>()).add(row);
      }
    }
    rows.clear();
    for (List<Row> group : byCell.values()) {
      boolean older = group.stream().anyMatch(row -> row.number("age", 0) > plusGroup);
      if (older) {
        ledger.warnings().add(id.path() + " has ages above the plus group, which are added to it.");
      }
      rows.add(older ? sum(group, plusGroup) : group.get(0));
    }
  }

  /** The sum takes its other cells, such as the CV, from its largest part. */
  private Row sum(List<Row> group, double age) {
    group.sort(Comparator.comparingDouble(row -> row.number("age")));
    Row largest = Collections.max(group, Comparator.comparingDouble(this::value));
    double total = group.stream().mapToDouble(this::value).sum();
    Row sum = largest.with("age", age).with(layout.valueColumn(largest).orElseThrow(), total);
    parts.put(sum, group);
    return sum;
  }

  private boolean isWanted(Row row) {
    if (settings.has("where")) {
      Settings where = settings.child("where");
      for (String key : where.keys()) {
        String column = key.toLowerCase(Locale.ROOT);
        if (!row.has(column) || !row.text(column).equalsIgnoreCase(where.text(key))) {
          return false;
        }
      }
    }
    return true;
  }

  private String absence(Table table, String fleet) {
    Set<String> fleets =
        table.rows().stream()
            .map(row -> row.text("fleet"))
            .collect(Collectors.toCollection(TreeSet::new));
    String file = table.location().file();
    if (fleets.isEmpty()) {
      return id.path() + " needs the table " + layout.name() + ".csv, which the data lack";
    }
    return fleets.contains(fleet)
        ? "no row of fleet '" + fleet + "' in " + file + " matches " + settings.path("where")
        : file
            + " has no rows of fleet '"
            + fleet
            + "'; its fleets are "
            + String.join(", ", fleets);
  }
}
