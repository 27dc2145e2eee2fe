package org.otolith.bundles.diagnostics;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.api.data.TableLayout;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ScalarFit;
import org.otolith.bundles.diagnostics.ResidualSet.Test;

/**
 * The processes of fleets whose SD is fixed so wide that they are only vague priors. Nobody takes
 * their steps to be random draws, and the data set those steps, so no pattern in them is a fault.
 *
 * @param catches the series that such a process forecasts, whose residuals are its steps again
 * @param capped the compositions whose sizes are capped, so that they are meant to vary too little
 */
record LooseProcesses(Set<String> processes, Set<String> catches, Set<String> capped) {
  /** An SD of log F that allows a sevenfold change either way in any year. */
  private static final double VAGUE = 1;

  /** The test that compares bins or sexes, which share a year's step. */
  private static final String WITHIN_YEARS = "bin_bias";

  static LooseProcesses of(FitResult fit, List<ResidualSet> steps, Spreads spreads) {
    Set<String> processes = new HashSet<>();
    for (ResidualSet set : steps) {
      String name = set.name();
      boolean vague =
          name.contains(".fishing.")
              && fit.processSteps().stream()
                  .filter(step -> step.process().equals(name))
                  .allMatch(step -> step.sd() >= VAGUE);
      if (name.startsWith("fleets.")
          && !spreads.isEstimated(name)
          && (vague || set.chanceOfSmallerSd() < Chance.IF_LARGE)) {
        processes.add(name);
      }
    }
    Set<String> catches = new HashSet<>();
    for (ScalarFit each : fit.scalarFits()) {
      String fishing = "fleets." + each.series().fleet() + ".fishing.";
      if (each.series().table().equals(TableLayout.CATCH.name())
          && processes.stream().anyMatch(name -> name.startsWith(fishing))) {
        catches.add(each.series().path());
      }
    }
    Set<String> capped =
        fit.compositionFits().stream()
            .filter(each -> each.weighting().equals("capped"))
            .map(each -> each.series().path())
            .collect(Collectors.toSet());
    return new LooseProcesses(processes, catches, capped);
  }

  /** Returns those of a set's tests that could be made and that bear on the model. */
  List<Test> testsThatCount(ResidualSet set) {
    if (processes.contains(set.name())) {
      return List.of();
    }
    List<Test> tests = set.tests();
    boolean cautious = capped.contains(set.name()) && set.sd() < 1;
    return IntStream.range(0, tests.size())
        .filter(t -> !catches.contains(set.name()) || WITHIN_YEARS.equals(ResidualSet.TESTS.get(t)))
        .filter(t -> !(cautious && ResidualSet.TESTS.get(t).equals("sd")))
        .mapToObj(tests::get)
        .filter(test -> !Double.isNaN(test.p()))
        .toList();
  }

  /** Returns a further sentence on those of some sets that are not judged, or nothing. */
  String note(List<ResidualSet> sets) {
    List<String> names =
        sets.stream()
            .filter(set -> processes.contains(set.name()) || catches.contains(set.name()))
            .map(ResidualFigures::title)
            .toList();
    return names.isEmpty()
        ? ""
        : " Those of "
            + Words.list(names)
            + " are not judged: they follow a process whose SD is fixed wide, to leave it free.";
  }
}
