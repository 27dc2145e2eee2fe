package org.otolith.api.data;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;

/** One row of a table. A cell is a finite number or a text; an empty cell is absent. Immutable. */
public final class Row {
  private final Map<String, Object> cells;
  private final Location location;
  private final double binEnd;

  /** Models ask for it often, and a race only works it out twice. */
  private @Nullable Cell cell;

  /** Makes a row of numbers and strings, by column. NaN is an empty cell. */
  public Row(Map<String, ?> cells, Location location) {
    this(cells, location, Double.NaN);
  }

  private Row(Map<String, ?> cells, Location location, double binEnd) {
    Map<String, Object> copy = new LinkedHashMap<>();
    cells.forEach(
        (column, value) -> {
          if (!(value instanceof Number number)) {
            copy.put(column, value.toString());
          } else if (!Double.isNaN(number.doubleValue())) {
            copy.put(
                column, number instanceof Double ? value : Double.valueOf(number.doubleValue()));
          }
        });
    this.cells = copy;
    this.location = location;
    this.binEnd = binEnd;
  }

  /** Returns a row that no file holds, from pairs of column and value. Nulls are left empty. */
  public static Row of(@Nullable Object... columnsAndValues) {
    Map<String, Object> cells = new LinkedHashMap<>();
    for (int i = 0; i < columnsAndValues.length; i += 2) {
      Object value = columnsAndValues[i + 1];
      if (value != null) {
        cells.put(String.valueOf(columnsAndValues[i]), value);
      }
    }
    return new Row(cells, Location.NONE);
  }

  /** Returns the text that reads back as a number, with no decimals for a whole one. */
  public static String format(double number) {
    boolean whole = number == Math.rint(number) && Math.abs(number) < 1e15;
    return whole ? Long.toString((long) number) : Double.toString(number);
  }

  /** Returns the file and line that it came from. */
  public Location location() {
    return location;
  }

  /** Returns the cells that are not empty, each a Double or a String. */
  public Map<String, Object> cells() {
    return Collections.unmodifiableMap(cells);
  }

  /** Returns whether a cell is filled. */
  public boolean has(String column) {
    return cells.containsKey(column);
  }

  /** Returns a number, or throws an {@link InputException} that names this row. */
  public double number(String column) {
    if (cells.get(column) instanceof Double number) {
      return number;
    }
    throw new InputException(location, column + " must be a number, not '" + text(column) + "'");
  }

  /** Returns a number, or a fallback where the cell is empty. */
  public double number(String column, double fallback) {
    Object value = cells.get(column);
    return value == null ? fallback : value instanceof Double number ? number : number(column);
  }

  /** Returns a cell as text, or throws an {@link InputException} if it is empty. */
  public String text(String column) {
    Object value = cells.get(column);
    if (value == null) {
      throw new InputException(location, column + " is needed here, but is missing");
    }
    return value instanceof Double number ? format(number) : value.toString();
  }

  /** Returns the year, or throws an {@link InputException} if the row has none. */
  public int year() {
    Cell known = cell;
    return known != null && known.year() != null ? known.year() : (int) number("year");
  }

  /** Returns the row's fleet, sex, year, and age or else length, as far as it has them. */
  public Cell cell() {
    Cell known = cell;
    if (known == null) {
      known = findCell();
      cell = known;
    }
    return known;
  }

  private Cell findCell() {
    String bin = has("age") ? "age" : "length";
    return new Cell(
        has("fleet") ? text("fleet") : null,
        has("sex") ? text("sex") : null,
        has("year") ? year() : null,
        has(bin) ? number(bin) : null);
  }

  /**
   * Returns the least age or length beyond the row's class: 8 for the ages {@code 6-7}, infinity
   * for {@code 6+}, and NaN where the table gives only the start of the class.
   */
  public double binEnd() {
    return binEnd;
  }

  /** Returns this row with another {@link #binEnd}. */
  public Row withBinEnd(double end) {
    return new Row(cells, location, end);
  }

  /**
   * Returns this row with one cell set to a number or a string. A row that is given an age or
   * length loses its {@link #binEnd}.
   */
  public Row with(String column, Object value) {
    Map<String, Object> changed = new LinkedHashMap<>(cells);
    changed.put(column, value);
    boolean moved = column.equals(has("age") ? "age" : "length");
    return new Row(changed, location, moved ? Double.NaN : binEnd);
  }

  @Override
  public String toString() {
    return cells.toString();
  }
}
