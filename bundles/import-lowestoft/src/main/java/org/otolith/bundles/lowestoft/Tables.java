package org.otolith.bundles.lowestoft;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;

/** Lays a stock out as Otolith's tables. Zero, negative and NA observations get no row. */
final class Tables {
  private Tables() {}

  static Table catches(Stock stock, List<Integer> fished, List<String> notes) {
    YearByAge file = stock.catches();
    List<Row> rows = new ArrayList<>();
    Set<Integer> unfished = new TreeSet<>();
    for (int year : file.years().values()) {
      for (int age : stock.ages().values()) {
        double number = file.at(year, age);
        if (number > 0 && fished.contains(age)) {
          rows.add(Row.of("year", year, "fleet", Stock.CATCH_FLEET, "age", age, "catch", number));
        } else if (number > 0) {
          unfished.add(age);
        }
      }
    }
    if (!unfished.isEmpty()) {
      notes.add(
          "the catches at the ages "
              + unfished
              + " are left out, since the configuration gives them no F");
    }
    noteMissing("the catch", file.years().count() * stock.ages().count(), rows.size(), notes);
    return new Table("catch", List.of("year", "fleet", "age", "catch"), rows);
  }

  static Table indices(Stock stock, List<String> notes) {
    List<Row> rows = new ArrayList<>();
    for (Survey survey : stock.surveys()) {
      List<Integer> ages = ages(survey, stock.ages(), notes);
      int before = rows.size();
      for (int year : survey.years().values()) {
        for (int age : ages) {
          double value = survey.at(year, age, stock.ages().last());
          if (value > 0) {
            Row row = Row.of("year", year, "fleet", survey.fleet(), "value", value);
            rows.add(survey.hasAges() ? row.with("age", age) : row);
          }
        }
      }
      noteMissing(
          survey.fleet(), survey.years().count() * ages.size(), rows.size() - before, notes);
    }
    boolean byAge = stock.surveys().stream().anyMatch(Survey::hasAges);
    return new Table(
        "index",
        byAge ? List.of("year", "fleet", "age", "value") : List.of("year", "fleet", "value"),
        rows);
  }

  static Table biology(Stock stock, Set<Role> withGaps, List<String> notes) {
    Map<String, Role> columns = new LinkedHashMap<>();
    columns.put("weight", Role.STOCK_WEIGHT);
    if (stock.biology().containsKey(Role.CATCH_WEIGHT)) {
      columns.put("catch_weight", Role.CATCH_WEIGHT);
    }
    columns.put("maturity", Role.MATURITY);
    columns.put("m", Role.MORTALITY);
    columns.put("f_before_spawning", Role.F_BEFORE_SPAWNING);
    columns.put("m_before_spawning", Role.M_BEFORE_SPAWNING);
    List<Problem> problems = new ArrayList<>();
    stock
        .biology()
        .forEach(
            (role, file) -> check(role, file, stock, withGaps.contains(role), problems, notes));
    InputException.throwIfAny(problems);
    List<Row> rows = new ArrayList<>();
    for (int year : stock.years().values()) {
      for (int age : stock.ages().values()) {
        Map<String, Number> cells = new HashMap<>(Map.of("year", year, "age", age));
        for (Map.Entry<String, Role> column : columns.entrySet()) {
          YearByAge file = stock.biology().get(column.getValue());
          boolean needed = column.getValue() != Role.CATCH_WEIGHT;
          double value = file == null ? 0 : file.at(needed ? file.nearest(year) : year, age);
          cells.put(column.getKey(), value >= 0 ? value : Double.NaN);
        }
        rows.add(new Row(cells, Location.NONE));
      }
    }
    List<String> names = new ArrayList<>(List.of("year", "age"));
    names.addAll(columns.keySet());
    return new Table("biology", names, rows);
  }

  private static List<Integer> ages(Survey survey, Span model, List<String> notes) {
    if (!survey.hasAges()) {
      return survey.ages().values();
    }
    if (survey.ages().first() < model.first()) {
      notes.add(survey.fleet() + ": ages below the catch's " + model.first() + " are left out");
    }
    if (survey.ages().last() > model.last()) {
      String fate = survey.ages().first() > model.last() ? "left out" : "added to that plus group";
      notes.add(survey.fleet() + ": ages above the catch's " + model.last() + " are " + fate);
    }
    return survey.ages().values().stream().filter(model::contains).toList();
  }

  private static void check(
      Role role,
      YearByAge file,
      Stock stock,
      boolean gaps,
      List<Problem> problems,
      List<String> notes) {
    if (file.byAge() && file.ages().last() > stock.ages().last()) {
      notes.add(
          (file.file().getFileName() + ": ages above " + stock.ages().last() + " are left out, ")
              + "and that age's values serve for the plus group");
    }
    if (role == Role.CATCH_WEIGHT) {
      return;
    }
    Span caught = stock.catches().years();
    if (!file.covers(caught, stock.ages())) {
      problems.add(
          new Location(file.file().toString(), 3)
              .problem(
                  ("the file has years " + file.years() + " and ages " + file.ages())
                      + (", but the catches need years " + caught)
                      + (" and ages " + stock.ages())));
      return;
    }
    if (!file.covers(stock.years(), stock.ages())) {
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

  private static void noteMissing(String series, int cells, int observed, List<String> notes) {
    if (observed < cells) {
      notes.add(
          (series + ": " + (cells - observed) + " of " + cells)
              + " values are zero, negative or NA, and count as missing");
    }
  }
}
