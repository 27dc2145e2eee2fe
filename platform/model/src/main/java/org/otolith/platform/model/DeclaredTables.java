package org.otolith.platform.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.CovariateColumn;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.model.CovariateProcess;
import org.otolith.api.plugin.Settings;
import org.otolith.platform.input.settings.Binder;
import org.otolith.platform.input.tables.DataReader;

/**
 * The tables that a model's services add to a stock's own.
 *
 * @param source the folder or workbook that the stock was read from, if any
 */
record DeclaredTables(@Nullable Path source) {
  /** Returns their layouts, by name. Services that share a table each add their own columns. */
  static List<TableLayout> in(Settings model) {
    Map<String, TableLayout> layouts = new TreeMap<>();
    for (Binder.ServiceUse use : Binder.servicesIn(model.untracked())) {
      for (TableLayout layout : tablesOf(use)) {
        if (!TableLayout.STOCK.contains(layout)) {
          checkName(layout.name(), use);
          layouts.merge(layout.name(), layout, (first, next) -> joined(first, next, use));
        }
      }
    }
    return List.copyOf(layouts.values());
  }

  /** The process of a covariate is under that covariate's name, and so calls for its column. */
  private static List<TableLayout> tablesOf(Binder.ServiceUse use) {
    List<TableLayout> tables = new ArrayList<>(use.plugin().tables(use.options()));
    if (use.type() == CovariateProcess.class) {
      tables.add(new CovariateColumn(use.keys().get(1)).layout());
    }
    return tables;
  }

  /**
   * Returns data with the tables that a model declares. One that a change of the model file has
   * added, or widened, since the data were read is read now.
   */
  StockData addTo(StockData data, Settings model) {
    List<TableLayout> layouts = in(model);
    if (layouts.equals(data.declared())) {
      return data;
    }
    List<TableLayout> unread =
        layouts.stream()
            .filter(layout -> !data.declared().contains(layout) && lacks(data, layout))
            .toList();
    if (source == null || unread.isEmpty()) {
      return new StockData(data.tables(), data.hashes(), data.notes(), data.asides(), layouts);
    }
    StockData read = DataReader.read(source, layouts);
    Map<String, Table> tables = new HashMap<>(data.tables());
    for (TableLayout layout : unread) {
      tables.compute(layout.name(), (name, earlier) -> read.tables().get(name));
    }
    return data.hashes().isEmpty()
        ? new StockData(tables, Map.of(), data.notes(), data.asides(), layouts)
        : new StockData(
            tables, read.hashes(), union(data.notes(), read.notes()), read.asides(), layouts);
  }

  /** Returns other data for the same model, with its conditions where they have none. */
  static StockData keep(StockData own, StockData other) {
    Map<String, Table> tables = new HashMap<>(other.tables());
    for (TableLayout layout : own.declared()) {
      if (layout.allYears()) {
        tables.computeIfAbsent(layout.name(), own.tables()::get);
      }
    }
    return new StockData(tables, other.hashes(), other.notes(), other.asides(), own.declared());
  }

  /** Only conditions are read twice, since observations at hand may be simulated or peeled. */
  private static boolean lacks(StockData data, TableLayout layout) {
    return !data.tables().containsKey(layout.name())
        || (layout.allYears() && !data.declared().isEmpty());
  }

  private static void checkName(String name, Binder.ServiceUse use) {
    String bare = name.replace("_", "");
    if (TableLayout.STOCK.stream().anyMatch(own -> own.name().replace("_", "").equals(bare))) {
      throw refuse(use, name, "has the name of one of a stock's own tables");
    }
    if (!name.matches("[a-z][a-z0-9_]*")) {
      throw refuse(use, name, "needs a name of small letters, digits and underscores");
    }
  }

  private static TableLayout joined(TableLayout first, TableLayout next, Binder.ServiceUse use) {
    if (!first.keys().equals(next.keys())
        || first.signed() != next.signed()
        || first.allYears() != next.allYears()) {
      throw refuse(use, next.name(), "is another kind of table to another part of the model");
    }
    return new TableLayout(
        first.name(),
        first.keys(),
        union(first.values(), next.values()),
        union(first.details(), next.details()),
        union(first.required(), next.required()),
        union(first.texts(), next.texts()),
        first.signed(),
        first.allYears());
  }

  private static <T> List<T> union(List<T> first, List<T> next) {
    return Stream.concat(first.stream(), next.stream()).distinct().toList();
  }

  private static InputException refuse(Binder.ServiceUse use, String table, String cause) {
    return new InputException(
        use.options().location(),
        "the table '%s', which %s reads, %s"
            .formatted(table, use.plugin().description().id(), cause));
  }
}
