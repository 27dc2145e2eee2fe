package org.otolith.bundles.advice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Years;
import org.otolith.api.harvest.LastCatch;
import org.otolith.api.harvest.Regime;
import org.otolith.api.harvest.Window;
import org.otolith.api.population.Population;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.FitResult;

/**
 * What recent F rests on.
 *
 * @param assumed what the model assumed of the catches in the window
 */
record RecentFishing(List<Assumption> assumed, List<String> warnings) {
  static RecentFishing of(FitResult fit, Population population, Window window, Regime regime) {
    Years all = population.years();
    Years years = window.fishing(all);
    RecentFishing recent = new RecentFishing(LastCatch.assumedIn(fit, years), new ArrayList<>());
    if (Math.max(window.fishingYears(), window.biologyYears()) > all.count()) {
      recent.warnings.add(
          "The averaging window is longer than the data, so it is cut to their "
              + all.count()
              + " years.");
    }
    if (recent.isDoubtful()) {
      recent.warnings.add(recent.remark() + " Give those catches, as 0 if none was taken.");
    }
    List<Integer> closed =
        years.stream().filter(year -> isClosed(population, year)).boxed().toList();
    boolean known = closed.stream().noneMatch(fit.yearsOfAssumedCatch()::contains);
    String start = known ? "There was no fishing in " : "The model has no fishing in ";
    if (regime.recentF() == 0) {
      recent.warnings.add(
          start
              + Words.years(years)
              + ", so recent F is 0 and the pattern of fishing is that of "
              + Words.years(regime.fishingYears())
              + ".");
    } else if (!closed.isEmpty()) {
      recent.warnings.add(
          start
              + closed.stream().map(String::valueOf).collect(Collectors.joining(", "))
              + ", which counts as an F of 0 in the recent mean.");
    }
    return recent;
  }

  /** Returns whether an assumed catch can move recent F. */
  boolean isDoubtful() {
    return assumed.stream().anyMatch(Assumption::material);
  }

  List<Integer> assumedYears() {
    return assumed.stream()
        .flatMap(each -> each.cells().stream())
        .map(Cell::year)
        .filter(Objects::nonNull)
        .distinct()
        .sorted()
        .toList();
  }

  /** Returns a sentence on the assumed catches, or nothing. */
  String remark() {
    // A 0 that cannot move the answer is a closure, or the absence of a minor fleet.
    List<Assumption> worthSaying =
        assumed.stream()
            .filter(each -> each.material() || each.kind() != Assumption.Kind.ZERO)
            .toList();
    return worthSaying.isEmpty()
        ? ""
        : worthSaying.stream()
            .map(RecentFishing::inWords)
            .distinct()
            .collect(
                Collectors.joining(
                    "; ", "Recent F rests on catches that were not observed: ", "."));
  }

  private static String inWords(Assumption assumption) {
    TreeSet<String> fleets =
        assumption.cells().stream()
            .map(Cell::fleet)
            .map(fleet -> fleet == null || fleet.equalsIgnoreCase("catch") ? "the fishery" : fleet)
            .collect(Collectors.toCollection(TreeSet::new));
    String how =
        switch (assumption.kind()) {
          case ZERO -> "taken as 0";
          case CARRIED_OVER -> "carried over";
          default -> "estimated";
        };
    return "that of "
        + String.join(" and ", fleets)
        + " "
        + assumption.cellsInWords()
        + " is "
        + how;
  }

  private static boolean isClosed(Population population, int year) {
    return IntStream.range(0, population.sexCount())
        .allMatch(sex -> Arrays.stream(population.fishingMortality(year, sex)).sum() == 0);
  }
}
