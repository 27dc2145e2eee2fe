package org.otolith.platform.input.tables;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.platform.input.sheets.Column;
import org.otolith.platform.input.sheets.Grid;
import org.otolith.platform.input.sheets.Headings;
import org.otolith.platform.input.text.ClassLabel;
import org.otolith.platform.input.text.Spelling;

/** Turns a table whose ages, lengths or years run across its columns into a tidy one. */
final class WideTable {
  private static final Pattern LIKE_A_CLASS =
      Pattern.compile("(ages? ?|a|x|)[0-9<>+\u2264].*|[a-z]{3}-[0-9]+");

  private WideTable() {}

  /** Returns the tidy form of columns that lack any value column, or the same if there is none. */
  static Columns stack(Columns columns, TableLayout layout, Location place, Findings findings) {
    List<String> lacking = new ArrayList<>(layout.keys());
    lacking.retainAll(List.of("year", "age", "read_age", "length"));
    lacking.removeAll(columns.names());
    if (lacking.isEmpty()) {
      return columns;
    }
    String key =
        lacking.stream().filter(layout.required()::contains).findFirst().orElse(lacking.get(0));
    List<Column> kept = new ArrayList<>();
    Map<String, Column> across = new LinkedHashMap<>();
    for (Column column : columns.all()) {
      Matcher heading = Headings.NUMBERED.matcher(column.name());
      if (!heading.matches()
          || !Headings.isNumbered(column.name())
          || !(key.startsWith(heading.group(1)) || heading.group(1).equals("x"))) {
        kept.add(column);
      } else if (across.put(ClassLabel.plain(heading.group(2)), column) != null) {
        throw new InputException(place, "two columns are for " + key + " " + heading.group(2));
      }
    }
    if (across.isEmpty()) {
      return columns;
    }
    for (Column column : kept) {
      if (!column.known() && LIKE_A_CLASS.matcher(column.name()).matches()) {
        findings.note(
            place,
            Spelling.quote(column.name())
                + " is not understood as a class, so its values are left out; "
                + ClassLabel.FORMS);
      }
    }
    Column keys = new Column(key, true, false, new ArrayList<>());
    Column values = new Column(layout.values().get(0), true, false, new ArrayList<>());
    List<Integer> sources = new ArrayList<>();
    for (int row = 0; row < columns.places().size(); row++) {
      for (Map.Entry<String, Column> column : across.entrySet()) {
        Object cell = column.getValue().cells().get(row);
        if (!Column.isMissing(cell)) {
          sources.add(row);
          keys.cells().add(column.getKey());
          values.cells().add(cell);
        }
      }
    }
    Grid.checkSize(place, sources.size(), (long) sources.size() * (kept.size() + 2));
    List<Column> tidy = new ArrayList<>();
    for (Column column : kept) {
      List<Object> cells = sources.stream().map(column.cells()::get).toList();
      tidy.add(new Column(column.name(), column.known(), column.percent(), cells));
    }
    tidy.add(keys);
    tidy.add(values);
    findings.aside(place, "the " + across.size() + " numbered columns are read as " + key + "s");
    return new Columns(tidy, sources.stream().map(columns.places()::get).toList(), true);
  }
}
