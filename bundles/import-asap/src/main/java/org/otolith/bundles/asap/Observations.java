package org.otolith.bundles.asap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;

/** The catches, discards, indices and compositions, as tables. */
final class Observations {
  private final AsapFile file;
  private final List<String> notes;
  private final List<Row> catches = new ArrayList<>();
  private final List<Row> indices = new ArrayList<>();
  private final List<Row> compositions = new ArrayList<>();

  Observations(AsapFile file, List<String> notes) {
    this.file = file;
    this.notes = notes;
    for (Fishery fishery : file.fisheries) {
      double[] totals = fishery.catches().totals();
      add(fishery.name(), fishery.catches(), fishery.ages(), y -> totals[y] >= 0, true);
      noteYears(fishery.name() + ": a negative catch counts as missing, in ", y -> totals[y] < 0);
      addDiscards(fishery);
    }
    for (Survey survey : file.surveys) {
      add(
          survey.name(),
          survey.series(),
          survey.design().ages(),
          y -> survey.series().totals()[y] > 0,
          false);
    }
  }

  List<Table> tables() {
    return Stream.of(
            new Table("catch", List.of("year", "fleet", "catch", "cv"), catches),
            new Table("index", List.of("year", "fleet", "value", "cv"), indices),
            new Table(
                "age_comp", List.of("year", "fleet", "age", "proportion", "ess"), compositions))
        .filter(table -> !table.rows().isEmpty())
        .toList();
  }

  boolean hasTotals(String fleet) {
    return Stream.concat(catches.stream(), indices.stream())
        .anyMatch(row -> row.text("fleet").equals(fleet));
  }

  boolean hasAges(String fleet) {
    return compositions.stream().anyMatch(row -> row.text("fleet").equals(fleet));
  }

  private void addDiscards(Fishery fishery) {
    double[] totals = fishery.discards().totals();
    Predicate<Integer> possible =
        y ->
            fishery.catches().totals()[y] != 0
                && fishery.ages().values().stream()
                    .anyMatch(age -> fishery.released()[y][age - 1] > 0);
    Predicate<Integer> kept = y -> totals[y] > 0 && (possible.test(y) || !fishery.killsDiscards());
    add(fishery.discardName(), fishery.discards(), fishery.ages(), kept, true);
    noteYears(
        fishery.name() + ": discards are left out where nothing is caught or released, in ",
        y -> totals[y] > 0 && !kept.test(y));
    if (fishery.killsDiscards()) {
      noteYears(
          fishery.name() + ": discards of 0 count as missing where fish are released, in ",
          y -> totals[y] <= 0 && possible.test(y));
    }
  }

  private void add(
      String fleet, Series series, Ages ages, Predicate<Integer> observed, boolean caught) {
    Set<Integer> unweighted = new HashSet<>();
    for (int y = 0; y < file.years.count(); y++) {
      if (!observed.test(y)) {
        continue;
      }
      int year = file.years.first() + y;
      double total = series.totals()[y];
      (caught ? catches : indices)
          .add(
              Row.of(
                  "year",
                  year,
                  "fleet",
                  fleet,
                  caught ? "catch" : "value",
                  total,
                  "cv",
                  Penalty.usable(series.cvs()[y])));
      double[] amounts = Arrays.copyOfRange(series.atAge()[y], ages.first() - 1, ages.last());
      if (total == 0 || amounts.length < 2 || Arrays.stream(amounts).sum() <= 0) {
        continue;
      }
      if (series.sizes()[y] <= 0) {
        unweighted.add(y);
        continue;
      }
      double sum = Arrays.stream(amounts).filter(amount -> amount > 0).sum();
      for (int age : ages.values()) {
        double share = Math.max(0, amounts[age - ages.first()]) / sum;
        compositions.add(
            Row.of(
                "year",
                year,
                "fleet",
                fleet,
                "age",
                age,
                "proportion",
                share,
                "ess",
                series.sizes()[y]));
      }
    }
    noteYears(
        fleet + ": compositions with a sample size of 0 are left out, in ", unweighted::contains);
    noteYears(
        fleet + ": a CV of 0 or less is 100, as in ASAP, in ",
        y -> observed.test(y) && series.totals()[y] > 0 && series.cvs()[y] <= 0);
  }

  private void noteYears(String note, Predicate<Integer> test) {
    List<Integer> years =
        file.years.stream().filter(year -> test.test(year - file.years.first())).boxed().toList();
    if (!years.isEmpty()) {
      notes.add(
          note
              + (years.size() > 3
                  ? years.size()
                      + " years from "
                      + years.get(0)
                      + " to "
                      + years.get(years.size() - 1)
                  : years.stream().map(String::valueOf).collect(Collectors.joining(", "))));
    }
  }
}
