package org.otolith.bundles.lowestoft;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;

/** The contents of a stock's files. The catch file's columns are the model's ages. */
record Stock(String name, YearByAge catches, Map<Role, YearByAge> biology, List<Survey> surveys) {
  static final String CATCH_FLEET = "catch";

  private static final List<Role> BIOLOGY =
      List.of(
          Role.STOCK_WEIGHT,
          Role.CATCH_WEIGHT,
          Role.MATURITY,
          Role.MORTALITY,
          Role.F_BEFORE_SPAWNING,
          Role.M_BEFORE_SPAWNING);

  /** Reads every file that the model needs, and throws the problems of all of them at once. */
  static Stock read(Folder folder, List<String> notes) {
    List<Problem> problems = new ArrayList<>();
    Map<Role, YearByAge> tables = new EnumMap<>(Role.class);
    List<Survey> surveys = new ArrayList<>();
    folder
        .files()
        .forEach(
            (role, file) -> {
              try {
                if (role == Role.SURVEYS) {
                  surveys.addAll(Survey.readAll(file, notes));
                } else if (role == Role.CATCH || BIOLOGY.contains(role)) {
                  tables.put(role, YearByAge.read(file, notes));
                } else {
                  notes.add(
                      file.getFileName() + ": the " + role.content() + " is not carried over");
                }
              } catch (InputException e) {
                problems.addAll(e.problems());
              }
            });
    accountForAbsent(folder, problems, notes);
    InputException.throwIfAny(problems);
    tables.computeIfAbsent(Role.STOCK_WEIGHT, role -> tables.get(Role.CATCH_WEIGHT));
    YearByAge catches = Objects.requireNonNull(tables.remove(Role.CATCH));
    Stock stock = new Stock(folder.stockName(), catches, tables, surveys);
    if (stock.years().count() > Lines.MOST_YEARS) {
      throw new InputException(
          new Location(folder.path().toString(), 0),
          "catches and surveys span " + stock.years() + ", over " + Lines.MOST_YEARS + " years");
    }
    if (stock.fishedAges().isEmpty()) {
      throw new InputException(new Location(catches.file().toString(), 0), "no catch is above 0");
    }
    return stock;
  }

  Span ages() {
    return catches.ages();
  }

  /** Returns the years that the catch or any survey declares, whether or not they hold values. */
  Span years() {
    return surveys.stream().map(Survey::years).reduce(catches.years(), Span::join);
  }

  /** Returns the ages that were ever caught. */
  List<Integer> fishedAges() {
    List<Integer> years = catches.years().values();
    return ages().values().stream()
        .filter(age -> years.stream().anyMatch(year -> catches.at(year, age) > 0))
        .toList();
  }

  /** Returns the ages that hold the middle half of the catch: in weight, if weights are known. */
  Span mainAges() {
    YearByAge weights = biology.getOrDefault(Role.CATCH_WEIGHT, biology.get(Role.STOCK_WEIGHT));
    NavigableMap<Double, Integer> cumulative = new TreeMap<>();
    double total = 0;
    for (int age : fishedAges()) {
      for (int year : catches.years().values()) {
        double yield = catches.at(year, age) * (weights == null ? 1 : weights.at(year, age));
        total += catches.at(year, age) > 0 && yield > 0 ? yield : 0;
      }
      cumulative.putIfAbsent(total, age);
    }
    return new Span(
        cumulative.ceilingEntry(0.25 * total).getValue(),
        cumulative.ceilingEntry(0.75 * total).getValue());
  }

  private static void accountForAbsent(Folder folder, List<Problem> problems, List<String> notes) {
    Location place = new Location(folder.path().toString(), 0);
    boolean catchWeights = folder.files().containsKey(Role.CATCH_WEIGHT);
    for (Role role : Role.values()) {
      if (folder.files().containsKey(role)) {
        continue;
      }
      if (role == Role.STOCK_WEIGHT && catchWeights) {
        notes.add(role.absence() + ", so the weights in the catch are used");
      } else if (role == Role.STOCK_WEIGHT || role == Role.MATURITY || role == Role.MORTALITY) {
        problems.add(place.problem(role.absence() + ", and the model needs one"));
      } else if (role == Role.F_BEFORE_SPAWNING || role == Role.M_BEFORE_SPAWNING) {
        notes.add(role.absence() + ", so it is taken as 0");
      } else if (role == Role.CATCH_WEIGHT) {
        notes.add(role.absence() + ", so the weights in the stock are used");
      } else if (role == Role.SURVEYS) {
        notes.add(role.absence() + ": catches alone say little about the latest years");
      }
    }
  }
}
