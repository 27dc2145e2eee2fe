package org.otolith.platform.input.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.platform.input.sheets.Headings;

/** Sorts a table's rows by their keys and further text, and finds those that repeat. */
final class RowOrder {
  private final TableLayout layout;
  private final List<String> further;
  private final List<String> order;

  RowOrder(TableLayout layout, Table table) {
    this.layout = layout;
    Set<String> others = new TreeSet<>(table.columns());
    others.removeAll(new Headings(layout).known());
    further = List.copyOf(others);
    order = new ArrayList<>(layout.keys());
    if (order.isEmpty()) {
      order.addAll(layout.details());
      order.addAll(layout.values());
    }
    order.retainAll(table.columns());
  }

  /** Returns the rows in order. Without keys they may repeat, and only a stock's are sorted. */
  List<Row> sort(List<Row> rows, Findings findings) {
    if (layout.keys().isEmpty() && !DataReader.isStock(layout)) {
      return rows;
    }
    List<Row> sorted = new ArrayList<>(rows);
    sorted.sort(this::compareRows);
    int first = 0;
    for (int i = 1; i < sorted.size() && !layout.keys().isEmpty(); i++) {
      Row row = sorted.get(i);
      if (compareRows(sorted.get(first), row) != 0) {
        first = i;
      } else {
        findings.problem(
            row.location(),
            "this row duplicates line "
                + sorted.get(first).location().line()
                + ": both are for "
                + describe(row));
      }
    }
    return sorted;
  }

  /** Returns what a row shares with the others of its composition. */
  List<String> sample(Row row, boolean bySex) {
    List<String> sample = new ArrayList<>();
    for (String key : bySex ? List.of("year", "fleet", "sex") : List.of("year", "fleet")) {
      sample.add(row.has(key) ? row.text(key).toLowerCase(Locale.ROOT) : "");
    }
    further.forEach(column -> sample.add(text(row, column)));
    return sample;
  }

  private int compareRows(Row a, Row b) {
    for (String key : order) {
      Object x = a.cells().get(key);
      Object y = b.cells().get(key);
      int sign;
      if (x instanceof Double first && y instanceof Double second) {
        sign = Double.compare(first, second);
      } else if (x instanceof String first && y instanceof String second) {
        sign = first.compareToIgnoreCase(second);
      } else {
        sign = rank(x) - rank(y);
      }
      if (sign != 0) {
        return sign;
      }
    }
    for (String column : further) {
      int sign = text(a, column).compareToIgnoreCase(text(b, column));
      if (sign != 0) {
        return sign;
      }
    }
    return 0;
  }

  private static int rank(@Nullable Object cell) {
    return cell == null ? 0 : cell instanceof Double ? 1 : 2;
  }

  private static String text(Row row, String column) {
    return row.cells().get(column) instanceof String text ? text : "";
  }

  private String describe(Row row) {
    return order.stream()
        .filter(row::has)
        .map(key -> key + " " + row.text(key))
        .collect(Collectors.joining(", "));
  }
}
