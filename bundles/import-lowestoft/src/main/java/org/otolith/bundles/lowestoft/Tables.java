package org.otolith.bundles.lowestoft;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;

/**
 * Lays a stock's catches and indices out as Otolith's tables. Zero, negative and NA observations
 * get no row or, where missing cells count, an empty one.
 */
final class Tables {
  private Tables() {}

  static Table catches(Configuration configuration, List<Integer> summed, List<String> notes) {
    List<Row> rows = new ArrayList<>();
    Stock stock = configuration.stock();
    for (int fleet = 0; fleet < configuration.catchFleets(); fleet++) {
      Fishery fishery = stock.fisheries().get(fleet);
      rows.addAll(
          catches(
              fishery.name(),
              fishery.catches(),
              configuration.fishedAges(fleet),
              configuration.countsMissingCells(fleet),
              notes));
    }
    List<Integer> fished =
        summed.stream().flatMap(fleet -> configuration.fishedAges(fleet).stream()).toList();
    stock.sum().ifPresent(file -> rows.addAll(catches(Stock.SUM_FLEET, file, fished, true, notes)));
    return new Table("catch", List.of("year", "fleet", "age", "catch"), rows);
  }

  private static List<Row> catches(
      String fleet, YearByAge file, List<Integer> fished, boolean withEmpty, List<String> notes) {
    List<Row> rows = new ArrayList<>();
    Set<Integer> unfished = new TreeSet<>();
    for (int year : file.years().values()) {
      for (int age : file.ages().values()) {
        double number = file.at(year, age);
        if (fished.contains(age) && (number > 0 || withEmpty)) {
          rows.add(
              Row.of(
                  "year",
                  year,
                  "fleet",
                  fleet,
                  "age",
                  age,
                  "catch",
                  number > 0 ? number : Double.NaN));
        } else if (number > 0) {
          unfished.add(age);
        }
      }
    }
    String name = fleet.equals(Stock.CATCH_FLEET) ? "the catch" : fleet;
    if (!unfished.isEmpty()) {
      notes.add(
          name
              + " at the ages "
              + unfished
              + " is left out, since the configuration gives them no F");
    }
    noteMissing(name, file.years().count() * file.ages().count(), rows, "catch", notes);
    return rows;
  }

  static Table indices(Configuration configuration, List<String> notes) {
    Stock stock = configuration.stock();
    List<Row> rows = new ArrayList<>();
    for (int fleet = configuration.catchFleets(); fleet < configuration.fleets(); fleet++) {
      Survey survey = configuration.survey(fleet);
      boolean withEmpty = configuration.countsMissingCells(fleet);
      List<Integer> ages = ages(survey, stock.ages(), notes);
      int before = rows.size();
      for (int year : survey.years().values()) {
        for (int age : ages) {
          double value = survey.at(year, age, stock.ages().last());
          if (value > 0 || withEmpty) {
            Row row = Row.of("year", year, "fleet", survey.fleet(), "value", value);
            rows.add(survey.hasAges() ? row.with("age", age) : row);
          }
        }
      }
      noteMissing(
          survey.fleet(),
          survey.years().count() * ages.size(),
          rows.subList(before, rows.size()),
          "value",
          notes);
    }
    boolean byAge = stock.surveys().stream().anyMatch(Survey::hasAges);
    return new Table(
        "index",
        byAge ? List.of("year", "fleet", "age", "value") : List.of("year", "fleet", "value"),
        rows);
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

  private static void noteMissing(
      String series, int cells, List<Row> rows, String column, List<String> notes) {
    long observed = rows.stream().filter(row -> row.has(column)).count();
    if (observed < cells) {
      notes.add(
          (series + ": " + (cells - observed) + " of " + cells)
              + " values are zero, negative or NA, and count as missing");
    }
  }
}
