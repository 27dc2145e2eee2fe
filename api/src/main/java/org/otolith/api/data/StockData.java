package org.otolith.api.data;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.input.Problem;

/**
 * A stock's tables. Those of {@link TableLayout#STOCK} are checked and sorted by their keys, and
 * keep any further columns. Sexes are {@code female} and {@code male}.
 *
 * @param tables by name
 * @param hashes the SHA-256 of each file that was read, by file name
 * @param notes what the reader ignored or interpreted
 * @param asides the notes that cannot move an answer, and the files and sheets that were not read
 * @param declared the tables that the model's services add to a stock's own, be they here or not
 */
public record StockData(
    Map<String, Table> tables,
    Map<String, String> hashes,
    List<Problem> notes,
    List<Problem> asides,
    List<TableLayout> declared) {
  public StockData {
    tables = Collections.unmodifiableMap(new TreeMap<>(tables));
    hashes = Collections.unmodifiableMap(new TreeMap<>(hashes));
    notes = List.copyOf(notes);
    asides = List.copyOf(asides);
    declared = List.copyOf(declared);
  }

  /** Makes data to which no service adds a table. */
  public StockData(
      Map<String, Table> tables,
      Map<String, String> hashes,
      List<Problem> notes,
      List<Problem> asides) {
    this(tables, hashes, notes, asides, List.of());
  }

  /** Makes data of which every note may matter. */
  public StockData(Map<String, Table> tables, Map<String, String> hashes, List<Problem> notes) {
    this(tables, hashes, notes, List.of());
  }

  /** Returns data that no files hold. */
  public static StockData of(List<Table> tables) {
    return new StockData(
        tables.stream().collect(Collectors.toMap(Table::name, table -> table)),
        Map.of(),
        List.of());
  }

  /** Returns a table, which has no rows if the stock lacks it. */
  public Table table(TableLayout layout) {
    Table table = tables.get(layout.name());
    return table != null ? table : new Table(layout.name(), List.of(), List.of());
  }

  /** Returns these data with a table added or replaced. They no longer match any hashes. */
  public StockData with(Table table) {
    Map<String, Table> changed = new TreeMap<>(tables);
    changed.put(table.name(), table);
    return new StockData(changed, Map.of(), notes, asides, declared);
  }

  /** Returns these data with more notes that may matter. */
  public StockData withNotes(List<Problem> more) {
    return new StockData(
        tables, hashes, Stream.concat(notes.stream(), more.stream()).toList(), asides, declared);
  }

  /**
   * Returns these data less the rows of some years, in the {@link #declared} tables that a peel
   * shortens.
   */
  public StockData withoutDeclaredIn(IntPredicate years) {
    Map<String, Table> kept = new TreeMap<>(tables);
    for (TableLayout layout : declared) {
      if (!layout.allYears()) {
        kept.computeIfPresent(
            layout.name(),
            (name, table) -> table.filter(row -> !(row.has("year") && years.test(row.year()))));
      }
    }
    return new StockData(kept, Map.of(), notes, asides, declared);
  }

  /** Returns the first to the last year that has an observation. */
  public Optional<Years> years() {
    int first = Integer.MAX_VALUE;
    int last = Integer.MIN_VALUE;
    for (TableLayout layout : TableLayout.OBSERVATIONS) {
      for (Row row : table(layout).rows()) {
        if (layout.valueColumn(row).isPresent()) {
          first = Math.min(first, row.year());
          last = Math.max(last, row.year());
        }
      }
    }
    return first > last ? Optional.empty() : Optional.of(new Years(first, last));
  }
}
