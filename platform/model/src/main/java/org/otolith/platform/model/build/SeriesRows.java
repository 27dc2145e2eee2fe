package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.model.RowChoice;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.Assumption.Kind;
import org.otolith.api.result.SeriesId;

/** The rows of a table that one series observes within the model's years, in order. */
final class SeriesRows {
  final Ledger ledger;
  final SeriesId id;
  final TableLayout layout;
  final Settings settings;
  final List<Row> rows = new ArrayList<>();

  /** Those of every year, which shape the series the same way however it is peeled. */
  final List<Row> allYears = new ArrayList<>();

  /** Those of every year that have no value. */
  final List<Row> empty = new ArrayList<>();

  /** The table's rows behind each row that is a sum over ages, or was given an end. */
  private final IdentityHashMap<Row, List<Row>> parts = new IdentityHashMap<>();

  SeriesRows(Ledger ledger, TableLayout layout, String fleet, Settings settings) {
    this.ledger = ledger;
    this.layout = layout;
    this.settings = settings;
    id = new SeriesId(layout.name(), fleet, settings.path());
    Settings fleets = ledger.blueprint.settings().child("fleets");
    RowChoice choice =
        RowChoice.of(
            fleet,
            fleets.has(fleet) ? Optional.of(fleets.child(fleet)) : Optional.empty(),
            settings);
    Table table = ledger.blueprint.data().table(layout);
    Map<Cell, Row> seen = new HashMap<>();
    boolean named = false;
    for (Row row : table.rows()) {
      if (!choice.takes(row)) {
        continue;
      }
      named = true;
      if (layout.valueColumn(row).isEmpty()) {
        empty.add(row);
        continue;
      }
      Row twin = seen.put(row.cell(), row);
      if (twin != null) {
        ledger.reject(
            row.location(),
            "this row observes the same as line "
                + twin.location().line()
                + "; "
                + remedy(row, twin));
      }
      allYears.add(row);
      if (ledger.blueprint.years().contains(row.year())) {
        rows.add(row);
      }
    }
    if (!named) {
      ledger.reject(settings.location(), absence(table, choice.fleet()));
    }
    rows.sort(Comparator.comparingInt(Row::year));
  }

  /** Takes the rows that were chosen in another build. */
  SeriesRows(Ledger ledger, Settings settings, SeriesRows chosen) {
    this.ledger = ledger;
    this.settings = settings;
    id = chosen.id;
    layout = chosen.layout;
    rows.addAll(chosen.rows);
    allYears.addAll(chosen.allYears);
    empty.addAll(chosen.empty);
    parts.putAll(chosen.parts);
  }

  double value(Row row) {
    double usual = row.number(layout.values().get(0), Double.NaN);
    return Double.isNaN(usual) ? row.number(layout.valueColumn(row).orElseThrow()) : usual;
  }

  /** Returns the rows of the table that a row stands for. */
  List<Row> partsOf(Row row) {
    return parts.getOrDefault(row, List.of(row));
  }

  /** Returns a row, having noted which of the table's it stands for. */
  Row standFor(Row row, List<Row> originals) {
    parts.put(row, originals);
    return row;
  }

  boolean isLognormal() {
    return settings.child("likelihood").text("type").equals("lognormal");
  }

  boolean isByAge() {
    return layout.keys().contains("age");
  }

  boolean isComposition() {
    return layout.values().contains("proportion");
  }

  /** Returns the word for a bin. */
  String bin() {
    return isByAge() ? "age" : "length";
  }

  String file() {
    return layout.name() + ".csv";
  }

  /** Returns a limit of pooling, which only compositions have. */
  double limit(String key, double otherwise) {
    return isComposition() && settings.has(key) ? settings.number(key) : otherwise;
  }

  /** Starts an assumption about some of the series' rows. */
  Assumption assumption(Kind kind, List<Row> about, String statement) {
    return Assumption.of(
            kind, layout.name(), "The " + layout.name() + " rows of " + id.fleet(), statement)
        .about(about);
  }

  /** Starts an assumption about the whole samples that some rows are in. */
  Assumption ofYears(Kind kind, List<Row> about, String statement) {
    return assumption(kind, about, statement)
        .in(
            about.stream()
                .map(row -> Cell.ofYear(row.year()).withFleet(row.cell().fleet()))
                .distinct()
                .toList());
  }

  /** Records an assumption about those of some rows that are in the model's years, if any are. */
  void assume(
      Kind kind, List<Row> about, String statement, String key, String remedy, boolean material) {
    List<Row> fitted =
        about.stream().filter(row -> ledger.blueprint.years().contains(row.year())).toList();
    if (!fitted.isEmpty()) {
      ledger.assume(assumption(kind, fitted, statement).changedBy(key, remedy).material(material));
    }
  }

  /** Returns the key or file that sets the model's ages or lengths. */
  String binsKey() {
    return isByAge() ? "population.ages" : "biology_by_length.csv";
  }

  private String remedy(Row row, Row twin) {
    for (String column : List.of("season", "area", "part")) {
      if (!Objects.equals(row.cells().get(column), twin.cells().get(column))) {
        return "a series has one "
            + column
            + ", so give each "
            + column
            + " a fleet of its own, or choose one with 'where' under "
            + id.path();
      }
    }
    return "remove one, or choose between them with 'where' under " + id.path();
  }

  private String absence(Table table, String fleet) {
    Set<String> fleets =
        table.rows().stream()
            .map(row -> row.text("fleet"))
            .collect(Collectors.toCollection(TreeSet::new));
    String file = table.location().file();
    if (fleets.isEmpty()) {
      return id.path() + " needs the table " + layout.name() + ".csv, which the data lack";
    }
    return fleets.contains(fleet)
        ? "no row of fleet '"
            + fleet
            + "' in "
            + file
            + " matches "
            + (settings.has("where")
                ? settings.path("where")
                : "the seasons, areas and part of " + id.path())
        : file
            + " has no rows of fleet '"
            + fleet
            + "'; its fleets are "
            + String.join(", ", fleets);
  }
}
