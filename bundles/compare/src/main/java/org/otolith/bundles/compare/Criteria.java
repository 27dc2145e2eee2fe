package org.otolith.bundles.compare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.RunResult;

/** Information criteria, set against each other only where that means something. */
final class Criteria {
  /** The keys of a sampled run's {@code result.json} that hold predictive criteria. */
  static final List<String> PREDICTIVE = List.of("loo", "waic");

  /**
   * The most that a flat prior is taken to move AIC by, against a counted parameter. It adds -2
   * ln(SE sqrt(2 pi)) in place of 2, which is within this for an SE of 0.012 to 1.8.
   */
  private static final double FLAT_PRIOR = 5;

  private final List<Compared> converged;
  private final List<Compared> withAic;
  private final Groups groups;

  Criteria(List<Compared> fits) {
    converged = fits.stream().filter(Compared::converged).toList();
    withAic = converged.stream().filter(each -> whyNone(each).isEmpty()).toList();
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
    return group(fit).isEmpty() ? whyNone(fit) : groups.whyApart(fit);
  }

  /** Says why one fit's AIC cannot be set against another's; empty if it can. */
  String whyApart(Compared fit, Compared base) {
    if (group(fit).isEmpty()) {
      return whyNone(fit);
    } else if (group(base).isEmpty()) {
      return "The " + base.name() + " has no AIC.";
    }
    String reason = groups.whyApart(fit, base);
    return reason.isEmpty() ? "" : "Not comparable with the " + base.name() + ": " + reason + ".";
  }

  /** Returns a warning for each fit whose rank below its group's best could be an artefact. */
  List<String> doubts() {
    List<String> doubts = new ArrayList<>();
    for (Compared fit : withAic) {
      Compared best =
          Collections.min(peers(fit), Comparator.comparingDouble(each -> each.fit().aic()));
      int more = Math.abs(fit.terms().flatStates().size() - best.terms().flatStates().size());
      boolean known = fit.terms().knowsSteps() && best.terms().knowsSteps();
      if (known && delta(fit) < FLAT_PRIOR * more) {
        doubts.add(
            String.format(
                Locale.ROOT,
                "AIC does not tell %s from %s. They differ by %d in the number of states that are"
                    + " integrated out under a flat prior, such as the start of a random walk, and"
                    + " each can move AIC by up to about %.0f; the gap is %.1f.",
                fit.name(),
                best.name(),
                more,
                FLAT_PRIOR,
                delta(fit)));
      }
    }
    return doubts;
  }

  /** Returns the caveat of groups whose process errors are penalised, if there is such a group. */
  List<String> caveats() {
    return withAic.stream().anyMatch(each -> !Double.isNaN(aic(each)) && isPenalised(each))
        ? List.of(
            "Within a group the process errors are penalised with the same SDs. Each penalised"
                + " state counts as a whole parameter, so AIC is only a rough guide.")
        : List.of();
  }

  private static String whyNone(Compared fit) {
    if (!fit.converged() || !fit.fit().convergence().converged()) {
      return "It has no AIC, because it did not converge.";
    } else if (!Double.isFinite(fit.fit().aic())) {
      return "It has no AIC, because one of its likelihoods is not a probability distribution.";
    }
    return fit.terms().knowsSteps() || fit.terms().others().isEmpty()
        ? ""
        : "Its AIC is not compared, because the SDs of its penalties are not known: the fit could"
            + " not be made again from the run's saved folder. Compare its model file instead.";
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
    notes.addAll(caveats());
    doubts().forEach(result::warning);
    if (converged.size() > 1 && converged.stream().allMatch(each -> Double.isNaN(aic(each)))) {
      result.summary("No two fits can be ranked by AIC; the report and compare.csv say why.");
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
      double unreliable = fit.stored().get("loo").number("high_pareto_k");
      if (unreliable > 0) {
        notes.add(
            String.format(
                Locale.ROOT,
                "%s. Pareto k is above 0.7 for %.0f observations, so its ELPD may be too high.",
                fit.name(),
                unreliable));
      }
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
    return !fit.terms().penalisedSds().isEmpty();
  }
}
