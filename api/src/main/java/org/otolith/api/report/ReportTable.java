package org.otolith.api.report;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.api.result.Check;

/**
 * A table for people to read.
 *
 * @param rows each cell is a number, a text, a boolean or a {@link Check.Status}; NaN is shown as a
 *     dash
 * @param sortable whether the reader may sort it by any column
 * @param folded whether only its caption shows until the reader opens it
 */
public record ReportTable(
    String caption, List<Column> columns, List<List<Object>> rows, boolean sortable, boolean folded)
    implements Block {
  public ReportTable {
    columns = List.copyOf(columns);
    rows = List.copyOf(rows);
    for (List<Object> row : rows) {
      if (row.size() != columns.size()) {
        throw new IllegalArgumentException(
            "the row " + row + " does not have the table's " + columns.size() + " columns");
      }
    }
  }

  /** Starts a table. */
  public static Builder builder(String caption, Column... columns) {
    return builder(caption, List.of(columns));
  }

  /** Starts a table. */
  public static Builder builder(String caption, List<Column> columns) {
    return new Builder(caption, columns);
  }

  /** Collects the rows of a table. */
  public static final class Builder {
    private final String caption;
    private final List<Column> columns;
    private final List<List<Object>> rows = new ArrayList<>();
    private boolean sortable;
    private boolean folded;

    private Builder(String caption, List<Column> columns) {
      this.caption = caption;
      this.columns = columns;
    }

    /** Adds a cell for each column. Nulls are left empty. */
    public Builder row(@Nullable Object... cells) {
      List<Object> row = new ArrayList<>(cells.length);
      for (Object cell : cells) {
        row.add(cell == null ? "" : cell);
      }
      rows.add(List.copyOf(row));
      return this;
    }

    /** Lets the reader sort it by any column. */
    public Builder sortable() {
      sortable = true;
      return this;
    }

    /** Keeps a long table out of the way, and out of print, until the reader opens it. */
    public Builder folded() {
      folded = true;
      return this;
    }

    /** Returns the table. */
    public ReportTable build() {
      return new ReportTable(caption, columns, rows, sortable, folded);
    }
  }
}
