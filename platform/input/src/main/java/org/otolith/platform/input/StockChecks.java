package org.otolith.platform.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.input.Location;

/** Refuses a stock's table that has more years, bins or fleets than a model can hold. */
final class StockChecks {
  private StockChecks() {}

  static void check(Table table, Findings findings) {
    checkYears(table.rows(), findings);
    checkDistinct(table, "fleet", Limits.FLEETS, findings);
    if (table.name().contains("length") || table.name().endsWith("_sizes")) {
      checkDistinct(table, "length", Limits.BINS, findings);
    }
  }

  private static void checkYears(List<Row> rows, Findings findings) {
    TreeMap<Double, Location> years = new TreeMap<>();
    for (Row row : rows) {
      if (row.cells().get("year") instanceof Double year) {
        years.putIfAbsent(year, row.location());
      }
    }
    if (!years.isEmpty() && years.lastKey() - years.firstKey() >= Limits.YEARS) {
      double median = new ArrayList<>(years.keySet()).get(years.size() / 2);
      boolean early = median - years.firstKey() > years.lastKey() - median;
      findings.problem(
          (early ? years.firstEntry() : years.lastEntry()).getValue(),
          ("the years run from " + Row.format(years.firstKey()))
              + (" to " + Row.format(years.lastKey()))
              + (", over the limit of " + Limits.YEARS + " years"));
    }
  }

  private static void checkDistinct(Table table, String column, int limit, Findings findings) {
    Set<Object> seen = new HashSet<>();
    for (Row row : table.rows()) {
      if (row.has(column) && seen.add(row.cells().get(column)) && seen.size() > limit) {
        findings.problem(
            row.location(),
            "the table is over the limit of " + limit + " different " + column + "s");
        return;
      }
    }
  }
}
