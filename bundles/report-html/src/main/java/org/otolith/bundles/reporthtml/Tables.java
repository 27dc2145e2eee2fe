package org.otolith.bundles.reporthtml;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.otolith.api.data.Row;
import org.otolith.api.report.Column;
import org.otolith.api.report.Numbers;
import org.otolith.api.report.ReportTable;
import org.otolith.api.result.Check;

/** Turns a table's cells into text for the template. */
final class Tables {
  /** A table with more rows than this may run over a page break. */
  private static final int SHORT = 16;

  private Tables() {}

  static Map<String, Object> view(ReportTable table, int number) {
    List<Object> headings = new ArrayList<>();
    for (Column column : table.columns()) {
      headings.add(Map.of("text", column.heading(), "left", isText(column)));
    }
    List<Object> rows = new ArrayList<>();
    for (List<Object> row : table.rows()) {
      List<Object> cells = new ArrayList<>(row.size());
      for (int i = 0; i < row.size(); i++) {
        cells.add(cell(row.get(i), table.columns().get(i), table.sortable()));
      }
      rows.add(Map.of("cells", cells));
    }
    return Map.of(
        "caption", table.caption(),
        "number", Integer.toString(number),
        "folded", table.folded(),
        "sortable", table.sortable(),
        "short", rows.size() <= SHORT,
        "headings", headings,
        "rows", rows);
  }

  private static Map<String, Object> cell(Object value, Column column, boolean sortable) {
    String style = isText(column) ? "left" : "";
    String key = "";
    String text;
    if (value instanceof Number number) {
      text = format(number.doubleValue(), column);
      key = sortable ? Double.toString(number.doubleValue()) : "";
    } else if (value instanceof Check.Status status) {
      text = status.name().toLowerCase(Locale.ROOT);
      style = "left status " + text;
    } else {
      text = value instanceof Boolean flag ? (flag ? "yes" : "no") : value.toString();
    }
    return Map.of("text", text, "kind", style, "key", key);
  }

  private static String format(double number, Column column) {
    return switch (column.format()) {
      case TEXT -> Double.isNaN(number) ? Numbers.UNKNOWN : Row.format(number);
      case SIGNIFICANT -> Numbers.significant(number, Math.max(1, column.digits()));
      case FIXED -> Numbers.fixed(number, column.digits());
      case PERCENT -> Numbers.percent(number, column.digits());
    };
  }

  private static boolean isText(Column column) {
    return column.format() == Column.Format.TEXT;
  }
}
