package org.otolith.bundles.population.start;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;

/** One fleet's rows of each table. */
final class Records {
  private final String name;
  private final TableLayout compositions;
  private final Map<TableLayout, Table> tables = new HashMap<>();
  private final Map<TableLayout, String> filters = new HashMap<>();

  Records(StockData data, String name, TableLayout compositions) {
    this.name = name;
    this.compositions = compositions;
    for (TableLayout layout :
        List.of(
            TableLayout.CATCH,
            TableLayout.EFFORT,
            TableLayout.INDEX,
            TableLayout.AGE_COMP,
            TableLayout.LENGTH_COMP)) {
      Table own = data.table(layout).filter(row -> row.text("fleet").equals(name));
      tables.put(layout, withoutRepeats(layout, own));
    }
  }

  /** Returns a column's values, ascending. */
  static List<Double> distinct(Table table, String column) {
    return table.rows().stream()
        .filter(row -> row.has(column))
        .map(row -> row.number(column))
        .distinct()
        .sorted()
        .toList();
  }

  String name() {
    return name;
  }

  String key() {
    return Text.quoted(name);
  }

  /** Returns the kind of composition that the model fits. */
  TableLayout compositions() {
    return compositions;
  }

  /** Returns its rows of a table, with those whose value is empty. */
  Table listed(TableLayout layout) {
    return tables.getOrDefault(layout, new Table(layout.name(), List.of(), List.of()));
  }

  /** Returns its rows of a table that have a value. */
  Table rows(TableLayout layout) {
    return listed(layout).filter(row -> layout.valueColumn(row).isPresent());
  }

  boolean has(TableLayout layout) {
    return !rows(layout).rows().isEmpty();
  }

  /** Returns the sum of each year's values. */
  NavigableMap<Integer, Double> byYear(TableLayout layout) {
    NavigableMap<Integer, Double> sums = new TreeMap<>();
    for (Row row : rows(layout).rows()) {
      sums.merge(row.year(), row.number(layout.valueColumn(row).orElseThrow()), Double::sum);
    }
    return sums;
  }

  boolean fishes() {
    return has(TableLayout.CATCH);
  }

  boolean catchesByAge() {
    return rows(TableLayout.CATCH).has("age");
  }

  boolean followsEffort() {
    return fishes()
        && rows(TableLayout.EFFORT).rows().stream().anyMatch(row -> row.number("effort") > 0);
  }

  /** Returns the table that tells which ages or lengths it takes. */
  Optional<TableLayout> samples() {
    return Stream.of(compositions, TableLayout.CATCH, TableLayout.INDEX)
        .filter(layout -> layout.equals(compositions) ? has(layout) : rows(layout).has("age"))
        .findFirst();
  }

  /** Returns what the data say of a series' unit: in a column {@code unit}, or else its heading. */
  List<String> statedUnits(TableLayout layout) {
    String heading = listed(layout).units().getOrDefault(layout.values().get(0), "");
    return rows(layout).rows().stream()
        .map(row -> row.has("unit") ? row.text("unit") : heading)
        .filter(unit -> !unit.isBlank())
        .distinct()
        .toList();
  }

  /** Returns the value of a series' key {@code where}, if it needs one. */
  Optional<String> where(TableLayout layout) {
    return Optional.ofNullable(filters.get(layout));
  }

  /** Where a further column tells repeated rows apart, keeps its commonest value. */
  private Table withoutRepeats(TableLayout layout, Table table) {
    List<String> known =
        Stream.of(layout.keys(), layout.values(), layout.details()).flatMap(List::stream).toList();
    for (String column : hasRepeats(table.rows()) ? table.columns() : List.<String>of()) {
      if (known.contains(column) || !table.rows().stream().allMatch(row -> row.has(column))) {
        continue;
      }
      Map<String, List<Row>> parts =
          table.rows().stream()
              .collect(
                  Collectors.groupingBy(
                      row -> row.text(column), TreeMap::new, Collectors.toList()));
      if (parts.values().stream().noneMatch(Records::hasRepeats)) {
        Map.Entry<String, List<Row>> commonest =
            Collections.max(parts.entrySet(), Comparator.comparing(part -> part.getValue().size()));
        filters.put(
            layout, "{" + Text.quoted(column) + ": " + Text.quoted(commonest.getKey()) + "}");
        return table.withRows(commonest.getValue());
      }
    }
    return table;
  }

  static boolean hasRepeats(List<Row> rows) {
    return rows.stream().map(Row::cell).distinct().count() < rows.size();
  }
}
