package org.otolith.api.data;

import java.util.List;
import java.util.function.Predicate;
import org.otolith.api.input.Location;

/**
 * A tidy table, of data or of results.
 *
 * @param name the file's name without its extension, such as {@code catch}
 * @param location the file, for problems with the table as a whole
 */
public record Table(String name, List<String> columns, List<Row> rows, Location location) {
  public Table {
    columns = List.copyOf(columns);
    rows = List.copyOf(rows);
  }

  /** Makes a table that no file holds yet. */
  public Table(String name, List<String> columns, List<Row> rows) {
    this(name, columns, rows, new Location(name + ".csv", 0));
  }

  /** Returns whether any row has a value in a column. */
  public boolean has(String column) {
    return rows.stream().anyMatch(row -> row.has(column));
  }

  /** Returns this table with other rows. */
  public Table withRows(List<Row> others) {
    return new Table(name, columns, others, location);
  }

  /** Returns the rows that pass a test. */
  public Table filter(Predicate<Row> test) {
    return withRows(rows.stream().filter(test).toList());
  }
}
