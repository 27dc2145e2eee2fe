package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.data.Years;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.Assumption.Kind;
import org.otolith.api.result.DataUse;

/** Keeps count of which rows of observations a model used, and why it left out the others. */
final class RowUsage {
  private static final String USED = "";
  private static final String EMPTY = "the value is missing";
  private static final String OUTSIDE = "outside the model's years";
  private static final String UNCLAIMED = "no series in the model file takes them";
  private static final String UNUSED = "the model makes no use of them";

  private final IdentityHashMap<Row, String> fate = new IdentityHashMap<>();

  void use(Row row) {
    fate.put(row, USED);
  }

  void leaveOut(Row row, String reason) {
    fate.putIfAbsent(row, reason);
  }

  void takeIn(RowUsage other) {
    other.fate.forEach(this::leaveOut);
  }

  List<DataUse> summary(Blueprint blueprint) {
    List<TableLayout> layouts = new ArrayList<>(TableLayout.OBSERVATIONS);
    layouts.add(TableLayout.GROWTH_INCREMENTS);
    layouts.addAll(blueprint.data().declared());
    List<DataUse> summary = new ArrayList<>();
    for (TableLayout layout : layouts) {
      List<Row> rows = blueprint.data().table(layout).rows();
      Map<String, Integer> counts = new TreeMap<>();
      for (Row row : rows) {
        String reason = fate(row, layout, blueprint.years());
        counts.put(reason, counts.getOrDefault(reason, 0) + 1);
      }
      int used = counts.getOrDefault(USED, 0);
      counts.remove(USED);
      if (!rows.isEmpty()) {
        summary.add(new DataUse(layout.name(), rows.size(), used, counts));
      }
    }
    return summary;
  }

  /** Returns an assumption for each fleet's rows that no series looked at. */
  List<Assumption> assumptions(Blueprint blueprint) {
    List<Assumption> assumptions = new ArrayList<>();
    for (TableLayout layout : TableLayout.OBSERVATIONS) {
      Map<List<String>, List<Row>> unseen = new LinkedHashMap<>();
      List<Row> all = blueprint.data().table(layout).rows();
      for (Row row : all) {
        if (!fate.containsKey(row)) {
          String side = row.year() < blueprint.years().first() ? "before" : "after";
          List<String> why = List.of(row.text("fleet"), fate(row, layout, blueprint.years()), side);
          unseen.computeIfAbsent(why, same -> new ArrayList<>()).add(row);
        }
      }
      Set<String> claimed = new HashSet<>();
      if (!unseen.isEmpty()) {
        all.stream().filter(fate::containsKey).forEach(row -> claimed.add(row.text("fleet")));
      }
      unseen.forEach(
          (why, rows) -> assumptions.add(dropped(blueprint, layout, why.get(1), rows, claimed)));
    }
    blueprint.data().declared().forEach(layout -> addDeclared(blueprint, layout, assumptions));
    return assumptions;
  }

  /** A service knows best what a gap in its conditions means, and says so itself. */
  private void addDeclared(Blueprint blueprint, TableLayout layout, List<Assumption> assumptions) {
    if (layout.allYears()) {
      return;
    }
    String table = layout.name();
    List<Row> all = blueprint.data().table(layout).rows();
    if (all.isEmpty()) {
      assumptions.add(
          Assumption.of(Kind.DROPPED, table, "The table " + table, "is not among the data")
              .changedBy(table + ".csv", "A part of the model reads it; give " + table + ".csv.")
              .material(true));
    }
    Map<String, List<Row>> unused = new TreeMap<>();
    for (Row row : all) {
      if (!fate.containsKey(row)) {
        unused
            .computeIfAbsent(fate(row, layout, blueprint.years()), same -> new ArrayList<>())
            .add(row);
      }
    }
    unused.forEach(
        (reason, rows) -> {
          String end =
              rows.get(0).has("year") && rows.get(0).year() < blueprint.years().first()
                  ? "first_year"
                  : "last_year";
          Assumption dropped =
              Assumption.of(
                      Kind.DROPPED,
                      table,
                      "Some rows of " + table,
                      "are not fitted (" + reason + ")")
                  .about(rows);
          assumptions.add(
              reason.equals(OUTSIDE)
                  ? dropped
                      .changedBy(end, "The key " + end + " sets the model's years.")
                      .material(!blueprint.settings().has(end))
                  : dropped.changedBy(table + ".csv", "").material(!reason.equals(EMPTY)));
        });
  }

  private static Assumption dropped(
      Blueprint blueprint, TableLayout layout, String reason, List<Row> rows, Set<String> claimed) {
    String fleet = rows.get(0).text("fleet");
    String table = layout.name();
    Function<String, Assumption> that =
        statement ->
            Assumption.of(Kind.DROPPED, table, "The " + table + " rows of " + fleet, statement)
                .about(rows);
    String series = "fleets." + fleet + "." + table;
    if (reason.equals(EMPTY)) {
      return that.apply("have no value, and are not fitted")
          .changedBy(table + ".csv", "Any that are known can be given in " + table + ".csv.");
    }
    String end = rows.get(0).year() < blueprint.years().first() ? "first_year" : "last_year";
    if (reason.equals(OUTSIDE) && blueprint.settings().has(end)) {
      return that.apply("are outside the model's years")
          .changedBy(end, "That is what " + end + " says.");
    } else if (claimed.contains(fleet)) {
      return that.apply("are not among those that its series takes")
          .changedBy(series + ".where", "The key 'where' of the series chooses them.");
    }
    // An ignored fleet is usually a slip, but a table that is left out whole is a choice.
    return that.apply("are not fitted by the model file")
        .changedBy(series, "To fit them, give " + series + ".")
        .material(
            !claimed.isEmpty()
                && rows.stream()
                    .anyMatch(row -> row.number(layout.valueColumn(row).orElseThrow()) > 0));
  }

  private String fate(Row row, TableLayout layout, Years years) {
    if (fate.containsKey(row)) {
      return fate.get(row);
    }
    if (layout.valueColumn(row).isEmpty() && !layout.values().isEmpty()) {
      return EMPTY;
    }
    if (row.has("year") && !years.contains(row.year())) {
      return OUTSIDE;
    }
    return TableLayout.STOCK.contains(layout) ? UNCLAIMED : UNUSED;
  }
}
