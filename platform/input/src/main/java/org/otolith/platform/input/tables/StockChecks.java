package org.otolith.platform.input.tables;

import java.util.HashSet;
import java.util.Set;
import java.util.TreeMap;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.platform.input.text.Limits;

/** Refuses a stock's table at the row that takes it past the years, bins or fleets of a model. */
final class StockChecks {
  private final TreeMap<Double, Integer> lineByYear = new TreeMap<>();
  private final Set<Object> fleets = new HashSet<>();
  private final Set<Object> lengths = new HashSet<>();
  private final boolean byLength;

  StockChecks(TableLayout layout) {
    byLength = layout.keys().contains("length");
  }

  void check(Row row) {
    if (row.cells().get("year") instanceof Double year
        && lineByYear.putIfAbsent(year, row.location().line()) == null
        && lineByYear.lastKey() - lineByYear.firstKey() >= Limits.YEARS) {
      throw new InputException(
          row.location(),
          ("the years run from " + describe(lineByYear.firstKey()))
              + (" to " + describe(lineByYear.lastKey()))
              + (", over the limit of " + Limits.YEARS + " years"));
    }
    checkDistinct(row, "fleet", fleets, Limits.FLEETS);
    if (byLength) {
      checkDistinct(row, "length", lengths, Limits.BINS);
    }
  }

  private String describe(double year) {
    return Row.format(year) + " (line " + lineByYear.get(year) + ")";
  }

  private static void checkDistinct(Row row, String column, Set<Object> seen, int limit) {
    if (row.has(column) && seen.add(row.cells().get(column)) && seen.size() > limit) {
      throw new InputException(
          row.location(), "the table is over the limit of " + limit + " different " + column + "s");
    }
  }
}
