package org.otolith.bundles.prepare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Problem;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.RunResult;

/** Reads the tables that the file names, and says which sample a row belongs to. */
final class Records {
  private final Settings file;
  private final BiFunction<Path, TableLayout, Table> reader;
  private final RunResult.Builder result;

  Records(Settings file, BiFunction<Path, TableLayout, Table> reader, RunResult.Builder result) {
    this.file = file;
    this.reader = reader;
    this.result = result;
  }

  /**
   * Reads a table that has rows. Its further columns are named in lower case.
   *
   * @param texts the further columns that are used
   */
  Table read(Settings part, String key, TableLayout layout, String... texts) {
    Table table = reader.apply(part.file(key), layout);
    if (table.rows().isEmpty()) {
      throw new InputException(table.location(), "the table has no rows");
    }
    if (!table.has("year") && !file.isGiven("year") && !layout.name().equals(Growth.RADII)) {
      result.warning(
          table.location() + " has no years, so it is year 1; the key 'year' sets another");
    }
    warnOfUnused(table, layout, List.of(texts));
    List<Row> rows = new ArrayList<>();
    for (Row row : table.rows()) {
      Map<String, Object> cells = new HashMap<>();
      row.cells().forEach((column, cell) -> cells.put(column.toLowerCase(Locale.ROOT), cell));
      rows.add(new Row(cells, row.location()));
    }
    return table.withRows(rows);
  }

  /** Reads a table, and gives every row a year and a fleet. */
  Table readSamples(Settings part, String key, TableLayout layout, String... texts) {
    Table table = read(part, key, layout, texts);
    boolean years = table.has("year");
    boolean fleets = table.has("fleet");
    Map<String, String> spellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    return table.withRows(
        each(
            table,
            row -> {
              String fleet = fleets ? row.text("fleet") : file.text("fleet");
              return row.with("year", years ? row.year() : file.integer("year"))
                  .with("fleet", spellings.computeIfAbsent(fleet, name -> name));
            }));
  }

  /** A column such as {@code weight_g} or {@code frequency} may have been meant to count. */
  private void warnOfUnused(Table table, TableLayout layout, List<String> texts) {
    List<String> used =
        Stream.of(layout.keys(), layout.values(), layout.details(), texts)
            .flatMap(List::stream)
            .distinct()
            .toList();
    List<String> unused =
        table.columns().stream()
            .filter(column -> !used.contains(column.toLowerCase(Locale.ROOT)))
            .toList();
    if (!unused.isEmpty()) {
      result.warning(
          (table.location() + ": the columns " + unused + " are ignored; those that are read are ")
              + String.join(", ", used));
    }
  }

  /** Converts every row, and throws the problems of all of them at once. */
  static <T> List<T> each(Table table, Function<Row, T> conversion) {
    List<T> converted = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();
    for (Row row : table.rows()) {
      try {
        converted.add(conversion.apply(row));
      } catch (InputException e) {
        problems.addAll(e.problems());
      }
    }
    int shown = 50;
    if (problems.size() > shown) {
      Problem more =
          table.location().problem("and " + (problems.size() - shown) + " more problems");
      problems.subList(shown, problems.size()).clear();
      problems.add(more);
    }
    InputException.throwIfAny(problems);
    return converted;
  }

  /** Returns a number above 0, or NaN for an empty cell. */
  static double positive(Row row, String column) {
    double value = row.number(column, Double.NaN);
    if (value <= 0) {
      throw new InputException(
          row.location(), column + " must be above 0; leave the cell empty if it is unknown");
    }
    return value;
  }

  /** Returns a table of the columns that some row fills, in the order given. */
  static Table table(String name, String columns, List<Row> rows) {
    Table all = new Table(name, List.of(columns.split(" ")), rows);
    return new Table(name, all.columns().stream().filter(all::has).toList(), rows);
  }

  /** Groups things in the order of their keys. */
  static <K extends Comparable<K>, T> SortedMap<K, List<T>> group(
      Collection<T> things, Function<T, K> key) {
    return things.stream().collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()));
  }
}
