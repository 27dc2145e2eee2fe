package org.otolith.platform.input.tables;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.platform.input.sheets.Column;
import org.otolith.platform.input.sheets.Grid;
import org.otolith.platform.input.sheets.Headings;
import org.otolith.platform.input.text.Spelling;

/** Makes a checked table of a grid. */
final class TableReader {
  private static final Map<String, String> OTHER_NAMES =
      Map.ofEntries(
          Map.entry("se", "cv"),
          Map.entry("sd", "cv"),
          Map.entry("log_se", "cv"),
          Map.entry("se_log", "cv"),
          Map.entry("sigma", "cv"),
          Map.entry("mat", "maturity"),
          Map.entry("mature", "maturity"),
          Map.entry("nat_mort", "m"),
          Map.entry("natural_mortality", "m"),
          Map.entry("sample_size", "n"),
          Map.entry("nsamp", "n"),
          Map.entry("neff", "ess"),
          Map.entry("gender", "sex"));

  private final Grid grid;
  private final TableLayout layout;
  private final Findings findings;
  private final boolean stock;

  TableReader(Grid grid, TableLayout layout, Findings findings) {
    this.grid = grid;
    this.layout = layout;
    this.findings = findings;
    stock = DataReader.isStock(layout);
  }

  /** Returns the rows that are sound. The findings hold what is wrong with the others. */
  Table read() {
    Location header = grid.place(grid.header());
    Columns columns = Columns.of(grid, layout, findings);
    if (lacksValues(columns)) {
      columns = WideTable.stack(columns, layout, header, findings);
    }
    checkHeader(columns, header);
    Table table = new Table(layout.name(), columns.names(), rows(columns), grid.place());
    RowOrder order = new RowOrder(layout, table);
    table = table.withRows(new StatedClasses(layout, order, findings).settle(table.rows()));
    if (stock) {
      noteFurtherColumns(columns, table, header);
      table = Proportions.settle(table, columns.wide(), order, findings);
    }
    return table.withRows(order.sort(table.rows(), findings));
  }

  private boolean lacksValues(Columns columns) {
    return !layout.values().isEmpty() && Collections.disjoint(layout.values(), columns.names());
  }

  private void checkHeader(Columns columns, Location header) {
    List<String> lacking = new ArrayList<>(layout.required());
    lacking.removeAll(columns.names());
    if (lacksValues(columns)) {
      lacking.add(String.join(" or ", layout.values()));
    }
    if (!lacking.isEmpty()) {
      String found =
          columns.names().stream().limit(12).map(Spelling::quote).collect(Collectors.joining(", "));
      throw new InputException(
          header,
          (lacking.size() == 1 ? "the table needs the column " : "the table needs the columns ")
              + String.join(", ", lacking)
              + "; its header has "
              + found);
    }
  }

  private void noteFurtherColumns(Columns columns, Table table, Location header) {
    Set<String> unused = new Headings(layout).known();
    unused.removeAll(columns.names());
    StringJoiner further = new StringJoiner(", ");
    boolean material = false;
    for (Column column : columns.all()) {
      if (!column.known()) {
        String suggestion = Spelling.suggestion(meaning(column.name(), unused), unused);
        // Words are remarks on the rows; numbers may be data that were meant to count.
        material |=
            !suggestion.isEmpty()
                || table.rows().stream()
                    .anyMatch(row -> row.cells().get(column.name()) instanceof Double);
        further.add(Spelling.quote(column.name()) + suggestion);
      }
    }
    if (further.length() > 0) {
      findings.note(header, FurtherColumns.NOTE + further, material);
    }
  }

  /** Returns the column that a usual abbreviation stands for, if the table lacks it. */
  private static String meaning(String name, Set<String> unused) {
    String plain = Spelling.plain(name).replace('.', '_');
    String meant =
        OTHER_NAMES.getOrDefault(plain, plain.replaceFirst("(?<=^|_)(wt|wgt)$", "weight"));
    return unused.contains(meant) || OTHER_NAMES.containsKey(plain) ? meant : name;
  }

  private List<Row> rows(Columns columns) {
    DecimalMark mark = DecimalMark.UNKNOWN;
    for (Column column : columns.all()) {
      if (CellReader.isNumeric(column, layout)
          || !(stock || layout.texts().contains(column.name()))) {
        mark = mark.and(DecimalMark.shownBy(column));
      }
    }
    List<CellReader> readers = new ArrayList<>();
    for (Column column : columns.all()) {
      readers.add(new CellReader(column, layout, grid, mark, findings));
    }
    List<Row> rows = new ArrayList<>();
    StockChecks limits = new StockChecks(layout);
    for (int i = 0; i < columns.places().size(); i++) {
      Location place = columns.places().get(i);
      Map<String, Object> cells = new LinkedHashMap<>();
      boolean sound = true;
      double upper = Double.NaN;
      for (int j = 0; j < readers.size(); j++) {
        Column column = columns.all().get(j);
        Object cell = column.cells().get(i);
        try {
          sound &= put(cells, column, readers.get(j).read(cell, place), place);
          upper = isBinKey(column) ? readers.get(j).upperEnd(cell, place) : upper;
        } catch (InputException e) {
          findings.add(e);
          sound = false;
        }
      }
      if (sound) {
        Row row = new Row(cells, place);
        rows.add(Double.isNaN(upper) ? row : row.withBinEnd(upper));
        if (stock) {
          limits.check(row);
        }
      }
    }
    return rows;
  }

  private boolean isBinKey(Column column) {
    return column.name().equals(bin()) && layout.keys().contains(bin());
  }

  private String bin() {
    return layout.keys().contains("age") ? "age" : "length";
  }

  /** Adds a cell to its row, and returns whether it is sound. */
  private boolean put(
      Map<String, Object> cells, Column column, @Nullable Object value, Location place) {
    String cause = "";
    if (value == null) {
      cause = layout.required().contains(column.name()) ? "is empty, but every row needs one" : "";
    } else {
      cells.put(column.name(), value);
      if (value instanceof Double number && column.known()) {
        cause = Ranges.fault(layout, stock, column.name(), number);
      }
    }
    if (!cause.isEmpty()) {
      findings.problem(place, column.name() + " " + cause);
    }
    return cause.isEmpty();
  }
}
