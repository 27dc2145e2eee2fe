package org.otolith.bundles.lowestoft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;

/** Lays a stock's weights, maturity, mortality and landed shares out as biology.csv. */
final class BiologyTable {
  /** SAM's forecasts take a year that a table lacks to be the mean of this many. */
  private static final int AVERAGED = 5;

  /** A column's value, which is missing if it is negative or NaN. */
  @FunctionalInterface
  private interface Column {
    double at(int year, int age);
  }

  private final Stock stock;
  private final Set<Role> observed;
  private final List<String> notes;
  private final List<Problem> problems = new ArrayList<>();
  private final Map<String, Column> columns = new LinkedHashMap<>();

  private BiologyTable(Stock stock, Set<Role> observed, List<String> notes) {
    this.stock = stock;
    this.observed = observed;
    this.notes = notes;
  }

  /**
   * Returns the table.
   *
   * @param observed the files that observe a process, and so keep their gaps
   */
  static Table of(Stock stock, Set<Role> observed, List<String> notes) {
    return new BiologyTable(stock, observed, notes).table();
  }

  private Table table() {
    add("weight", Role.STOCK_WEIGHT);
    stock.fisheries().forEach(this::add);
    add("maturity", Role.MATURITY);
    add("m", Role.MORTALITY);
    add("f_before_spawning", Role.F_BEFORE_SPAWNING);
    add("m_before_spawning", Role.M_BEFORE_SPAWNING);
    InputException.throwIfAny(problems);
    List<Row> rows = new ArrayList<>();
    for (int year : stock.years().values()) {
      for (int age : stock.ages().values()) {
        Map<String, Number> cells = new HashMap<>(Map.of("year", year, "age", age));
        columns.forEach(
            (name, column) ->
                cells.put(name, column.at(year, age) >= 0 ? column.at(year, age) : Double.NaN));
        rows.add(new Row(cells, Location.NONE));
      }
    }
    List<String> names = new ArrayList<>(List.of("year", "age"));
    names.addAll(columns.keySet());
    return new Table("biology", names, rows);
  }

  private void add(String name, Role role) {
    YearByAge file = stock.biology().get(role);
    if (file == null) {
      columns.put(name, (year, age) -> 0);
      return;
    }
    noteSurplus(file);
    check(role, file);
    columns.put(
        name, observed.contains(role) ? file::at : (year, age) -> file.at(file.nearest(year), age));
  }

  private void add(Fishery fishery) {
    YearByAge weights = stock.catchWeights(fishery);
    Column own =
        (year, age) ->
            weights.ages().contains(age) || !weights.byAge()
                ? weights.at(year, age)
                : stock.biology().getOrDefault(Role.STOCK_WEIGHT, weights).at(year, age);
    if (fishery.weights().isPresent()) {
      noteSurplus(weights);
      columns.put(
          fishery.weightColumn(),
          observed.contains(Role.CATCH_WEIGHT) ? own : continued(weights, own));
    }
    fishery
        .landings()
        .ifPresent(
            landings -> {
              columns.put(
                  fishery.landedShareColumn(), continued(landings.shares(), landings::share));
              columns.put(
                  fishery.landedWeightColumn(),
                  continued(
                      landings.weights().orElse(weights),
                      (year, age) ->
                          landings.weight(year, age, own.at(weights.nearest(year), age))));
              landings.disagreement(fishery.catches(), weights).ifPresent(notes::add);
            });
  }

  /** Returns a column with the model's years after its file's last as SAM forecasts them. */
  private Column continued(YearByAge file, Column column) {
    int last = file.nearest(stock.years().last());
    if (last >= stock.years().last()) {
      return column;
    }
    Span recent = new Span(Math.min(last, file.nearest(stock.years().last() - AVERAGED + 1)), last);
    notes.add(
        file.file().getFileName()
            + " ends in "
            + last
            + "; later years take the mean of "
            + recent
            + ", as in SAM's forecasts");
    return (year, age) ->
        year <= last
            ? column.at(year, age)
            : recent.values().stream()
                .mapToDouble(each -> column.at(each, age))
                .filter(value -> value >= 0)
                .average()
                .orElse(Double.NaN);
  }

  private void noteSurplus(YearByAge file) {
    if (file.byAge() && file.ages().last() > stock.ages().last()) {
      notes.add(
          (file.file().getFileName() + ": ages above " + stock.ages().last() + " are left out, ")
              + "and that age's values serve for the plus group");
    }
    if (file.byYear() && file.years().last() > stock.years().last()) {
      notes.add(
          file.file().getFileName()
              + ": years after "
              + stock.years().last()
              + " are left out, so forecasts do not use them");
    }
  }

  private void check(Role role, YearByAge file) {
    Span caught = stock.catchYears();
    boolean gaps = observed.contains(role);
    if (!file.covers(caught, stock.ages())) {
      problems.add(
          new Location(file.file().toString(), 3)
              .problem(
                  ("the file has years " + file.years() + " and ages " + file.ages())
                      + (", but the catches need years " + caught)
                      + (" and ages " + stock.ages())));
      return;
    }
    if (!file.covers(stock.years(), stock.ages()) && !gaps) {
      notes.add(
          (file.file().getFileName() + " has the years " + file.years() + "; the surveys' years")
              + " outside them take the nearest year's values");
    }
    boolean proportion = role != Role.STOCK_WEIGHT && role != Role.MORTALITY;
    String rule = "the " + role.content() + " must be " + (proportion ? "0 to 1" : "0 or more");
    for (int year : stock.years().values().stream().map(file::nearest).distinct().toList()) {
      for (int age : stock.ages().values()) {
        double value = file.at(year, age);
        if ((Double.isNaN(value) ? !gaps : value < 0) || (proportion && value > 1)) {
          String found = Double.isNaN(value) ? "NA" : Row.format(value);
          problems.add(file.place(year).problem(rule + ", but is " + found + " at age " + age));
          break;
        }
      }
    }
  }
}
