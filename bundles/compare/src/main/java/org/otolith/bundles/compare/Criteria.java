package org.otolith.bundles.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.RunResult;

/** Information criteria, set against each other only where that means something. */
final class Criteria {
  /** The keys of a sampled run's {@code result.json} that hold predictive criteria. */
  static final List<String> PREDICTIVE = List.of("loo", "waic");

  private final List<Compared> converged;
  private final List<Compared> withAic;
  private final Groups groups;

  Criteria(List<Compared> fits) {
    converged = fits.stream().filter(Compared::converged).toList();
    withAic = converged.stream().filter(each -> Double.isFinite(each.fit().aic())).toList();
    groups = new Groups(withAic, List.of(Condition.values()));
  }

  String group(Compared fit) {
    return groups.of(fit);
  }

  /** Returns a fit's AIC, or NaN if there is no other to compare it with. */
  double aic(Compared fit) {
    return peers(fit).size() > 1 ? fit.fit().aic() : Double.NaN;
  }

  /** Returns how far a fit's AIC lies above the lowest of its group. */
  double delta(Compared fit) {
    return aic(fit) - peers(fit).stream().mapToDouble(each -> each.fit().aic()).min().orElse(0);
  }

  /** Says what a converged fit's AIC cannot be compared with, and why. */
  String note(Compared fit) {
    return group(fit).isEmpty()
        ? "It has no AIC, because one of its likelihoods is not a probability distribution."
        : groups.whyApart(fit);
  }

  void report(RunResult.Builder result) {
    ReportTable.Builder table =
        ReportTable.builder(
            "AIC, within groups of fits that can be compared; lower is better. A fit that is alone"
                + " in its group shows none.",
            Column.text("Fit"),
            Column.text("Group"),
            Column.fixed("AIC", 1),
            Column.fixed("Above the group's lowest", 1));
    List<Compared> sorted = new ArrayList<>(withAic);
    sorted.sort(Comparator.comparing(this::group).thenComparingDouble(each -> each.fit().aic()));
    converged.stream().filter(each -> group(each).isEmpty()).forEach(sorted::add);
    Set<String> notes = new LinkedHashSet<>();
    for (Compared fit : sorted) {
      table.row(fit.name(), group(fit), aic(fit), delta(fit));
      if (!note(fit).isEmpty()) {
        notes.add((group(fit).isEmpty() ? fit.name() : "Group " + group(fit)) + ". " + note(fit));
      }
    }
    if (withAic.stream().anyMatch(each -> !Double.isNaN(aic(each)) && isPenalised(each))) {
      notes.add(
          "Where process errors are penalised rather than integrated out, the number of free"
              + " parameters is not well defined, so AIC is only a rough guide.");
    }
    List<Block> blocks =
        new ArrayList<>(List.of(table.build(), new Block.Items(List.copyOf(notes))));
    PREDICTIVE.forEach(key -> addPredictive(key, blocks));
    result.section(new Section("Information criteria", blocks));
  }

  private void addPredictive(String key, List<Block> blocks) {
    List<Compared> sampled = converged.stream().filter(each -> each.stored().has(key)).toList();
    if (sampled.isEmpty()) {
      return;
    }
    Groups alike = new Groups(sampled, Condition.OF_OBSERVATIONS);
    ReportTable.Builder table =
        ReportTable.builder(
            key.toUpperCase(Locale.ROOT)
                + " of the sampled runs: the expected log predictive density (ELPD). Higher is"
                + " better, within a group.",
            Column.text("Fit"),
            Column.text("Group"),
            Column.fixed("ELPD", 1),
            Column.fixed("SE", 1),
            Column.fixed("Effective parameters", 1),
            Column.fixed("Below the group's highest", 1));
    Set<String> notes = new LinkedHashSet<>();
    for (Compared fit : sampled) {
      Tree own = fit.stored().get(key);
      var peers =
          sampled.stream()
              .filter(each -> alike.of(each).equals(alike.of(fit)))
              .mapToDouble(each -> each.stored().get(key).number("elpd"))
              .summaryStatistics();
      double elpd = own.number("elpd");
      double below = peers.getCount() > 1 ? peers.getMax() - elpd : Double.NaN;
      table.row(fit.name(), alike.of(fit), elpd, own.number("se"), own.number("p"), below);
      if (!alike.whyApart(fit).isEmpty()) {
        notes.add("Group " + alike.of(fit) + ". " + alike.whyApart(fit));
      }
    }
    blocks.addAll(List.of(table.build(), new Block.Items(List.copyOf(notes))));
  }

  private List<Compared> peers(Compared fit) {
    return withAic.stream().filter(each -> group(each).equals(group(fit))).toList();
  }

  private static boolean isPenalised(Compared fit) {
    return fit.fit().parameters().stream()
        .anyMatch(each -> each.role() == ParameterEstimate.Role.PENALISED);
  }
}
