package org.otolith.api.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.otolith.api.input.Location;

/**
 * A tidy table, of data or of results.
 *
 * @param name the file's name without its extension, such as {@code catch}
 * @param location the file, for problems with the table as a whole
 * @param units by column, in the file's own words, where a heading or a row of units states one
 */
public record Table(
    String name,
    List<String> columns,
    List<Row> rows,
    Location location,
    Map<String, String> units) {
  public Table {
    columns = List.copyOf(columns);
    rows = List.copyOf(rows);
    units = Map.copyOf(units);
  }

  /** Makes a table that states no units. */
  public Table(String name, List<String> columns, List<Row> rows, Location location) {
    this(name, columns, rows, location, Map.of());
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
    return new Table(name, columns, others, location, units);
  }

  /** Returns this table with the units of some columns stated, or stated anew. */
  public Table withUnits(Map<String, String> stated) {
    Map<String, String> all = new HashMap<>(units);
    all.putAll(stated);
    return new Table(name, columns, rows, location, all);
  }

  /** Returns the rows that pass a test. */
  public Table filter(Predicate<Row> test) {
    return withRows(rows.stream().filter(test).toList());
  }
}
