package org.otolith.api.data;

import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;

/**
 * One covariate's place in {@code covariates.csv}: a column of its own, or the rows that bear its
 * name.
 */
public record CovariateColumn(String name) {
  /** The name of the table. */
  public static final String TABLE = "covariates";

  private static final List<String> NAMING = List.of("covariate", "name");

  /** Makes it from any spelling of the name, which it keeps as a table's heading is read. */
  public CovariateColumn {
    name = name.strip().toLowerCase(Locale.ROOT).replaceAll("\\s+|[.-]", "_");
  }

  /** Returns the layout of a table that holds it. */
  public TableLayout layout() {
    return TableLayout.of(TABLE, "year [covariate] [name]", "value " + name, "sd " + name + "_sd")
        .withTexts(NAMING.toArray(String[]::new))
        .withNegatives()
        .inAllYears();
  }

  /**
   * Returns the rows that give it a value, by year.
   *
   * @param askedAt where the model file calls for it
   * @throws InputException if there are none, or a year has two
   */
  public NavigableMap<Integer, Row> rows(StockData data, Location askedAt) {
    Table table = data.table(layout());
    NavigableMap<Integer, Row> rows = new TreeMap<>();
    for (Row row : table.rows()) {
      if (row.has(column(row)) && rows.put(row.year(), row) != null) {
        throw new InputException(row.location(), name + " is given twice for " + row.year());
      }
    }
    if (rows.isEmpty()) {
      String file = TABLE + ".csv";
      String lack =
          table.columns().isEmpty() ? "the data have no " + file : file + " has no value of it";
      throw refuse(
          askedAt,
          lack + "; it needs the columns year and " + name + ", or year, covariate and value");
    }
    return rows;
  }

  /** Returns the column in which a row would hold its value. */
  public String column(Row row) {
    return bearsTheName(row) ? "value" : name;
  }

  /** Returns its value in one of its {@link #rows}. */
  public double value(Row row) {
    return row.number(column(row));
  }

  /** Returns the column in which a row would hold the SD of that value's error. */
  public String sdColumn(Row row) {
    return bearsTheName(row) ? "sd" : name + "_sd";
  }

  /** Returns the error for a covariate that a model cannot use. */
  public InputException refuse(Location location, String cause) {
    return new InputException(location, "the covariate '" + name + "' cannot be used: " + cause);
  }

  private boolean bearsTheName(Row row) {
    return NAMING.stream()
        .anyMatch(key -> row.has(key) && new CovariateColumn(row.text(key)).name.equals(name));
  }
}
