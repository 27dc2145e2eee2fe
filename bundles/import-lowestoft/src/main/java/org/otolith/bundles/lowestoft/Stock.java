package org.otolith.bundles.lowestoft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;

/**
 * The contents of a stock's files. The catch files' columns are the model's ages.
 *
 * @param sum the catch of several fleets together
 */
record Stock(
    String name,
    List<Fishery> fisheries,
    Optional<YearByAge> sum,
    Map<Role, YearByAge> biology,
    List<Survey> surveys) {
  static final String CATCH_FLEET = "catch";

  static final String SUM_FLEET = "catch_sum";

  /** Reads every file that the model needs, and throws the problems of all of them at once. */
  static Stock read(Folder folder, List<String> notes) {
    List<Problem> problems = new ArrayList<>();
    Map<Role, YearByAge> tables = new EnumMap<>(Role.class);
    List<Survey> surveys = new ArrayList<>();
    List<Fishery> fisheries = new ArrayList<>();
    Set<String> names = new HashSet<>(Set.of(CATCH_FLEET, SUM_FLEET));
    for (int i = 0; i < folder.fisheries().size(); i++) {
      Map<Role, Path> files = folder.fisheries().get(i);
      String suffix = folder.fisheries().size() > 1 ? "_" + (i + 1) : "";
      names.add(CATCH_FLEET + suffix);
      attempt(problems, () -> fisheries.add(Fishery.read(files, suffix, notes)));
    }
    folder
        .sum()
        .ifPresent(
            file -> attempt(problems, () -> tables.put(Role.CATCH, YearByAge.read(file, notes))));
    folder
        .files()
        .forEach(
            (role, file) ->
                attempt(
                    problems,
                    () -> {
                      switch (role) {
                        case SURVEYS -> surveys.addAll(Survey.readAll(file, names, notes));
                        case TOTAL_CATCH ->
                            notes.add(
                                file.getFileName()
                                    + ": the "
                                    + role.content()
                                    + " is not carried over");
                        default -> tables.put(role, YearByAge.read(file, notes));
                      }
                    }));
    accountForAbsent(folder, problems, notes);
    InputException.throwIfAny(problems);
    tables.computeIfAbsent(Role.STOCK_WEIGHT, role -> fisheries.get(0).weights().orElseThrow());
    Optional<YearByAge> sum = Optional.ofNullable(tables.remove(Role.CATCH));
    Stock stock = new Stock(folder.stockName(), fisheries, sum, tables, surveys);
    if (stock.years().count() > Lines.MOST_YEARS) {
      throw new InputException(
          new Location(folder.path().toString(), 0),
          "catches and surveys span " + stock.years() + ", over " + Lines.MOST_YEARS + " years");
    }
    return stock;
  }

  Span ages() {
    return fisheries.stream()
        .map(fishery -> fishery.catches().ages())
        .reduce(Span::join)
        .orElseThrow();
  }

  /** Returns the years that any file of catches declares. */
  Span catchYears() {
    return Stream.concat(fisheries.stream().map(Fishery::catches), sum.stream())
        .map(YearByAge::years)
        .reduce(Span::join)
        .orElseThrow();
  }

  /** Returns the years that the catch or any survey declares, whether or not they hold values. */
  Span years() {
    return surveys.stream().map(Survey::years).reduce(catchYears(), Span::join);
  }

  /** Returns the ages that hold the middle half of the catch: in weight, if weights are known. */
  Span mainAges() {
    NavigableMap<Double, Integer> cumulative = new TreeMap<>();
    double total = 0;
    for (int age :
        fisheries.stream()
            .flatMap(each -> each.caughtAges().stream())
            .distinct()
            .sorted()
            .toList()) {
      for (Fishery fishery : fisheries) {
        YearByAge weights = catchWeights(fishery);
        for (int year : fishery.catches().years().values()) {
          double caught = fishery.catches().at(year, age);
          total += caught > 0 && weights.at(year, age) > 0 ? caught * weights.at(year, age) : 0;
        }
      }
      cumulative.putIfAbsent(total, age);
    }
    return new Span(
        cumulative.ceilingEntry(0.25 * total).getValue(),
        cumulative.ceilingEntry(0.75 * total).getValue());
  }

  /** Returns the weights in a fleet's catch, or else those in the stock. */
  YearByAge catchWeights(Fishery fishery) {
    return fishery
        .weights()
        .orElseGet(() -> Objects.requireNonNull(biology.get(Role.STOCK_WEIGHT)));
  }

  private static void attempt(List<Problem> problems, Runnable reading) {
    try {
      reading.run();
    } catch (InputException e) {
      problems.addAll(e.problems());
    }
  }

  private static void accountForAbsent(Folder folder, List<Problem> problems, List<String> notes) {
    Location place = new Location(folder.path().toString(), 0);
    boolean catchWeights = folder.has(Role.CATCH_WEIGHT);
    for (Role role : Role.values()) {
      if (folder.has(role)) {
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
