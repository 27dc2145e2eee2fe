package org.otolith.platform.model.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.api.report.Numbers;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.ParameterEstimate.Role;
import org.otolith.platform.engine.search.FlatDirections;
import org.otolith.platform.engine.search.Optimum;
import org.otolith.platform.engine.tape.Replay;
import org.otolith.platform.model.build.Coordinate;
import org.otolith.platform.model.build.Term;

/** Says in the user's terms why a search did not converge, and what to be wary of if it did. */
final class Diagnosis {
  /** A standard deviation this small, of logs or as a CV, is no variation at all. */
  private static final double COLLAPSED = 2e-3;

  /** A standard error this large, of a log or a logit, is no knowledge at all. */
  private static final double UNDETERMINED = 10;

  private static final String KINK =
      " The model takes the largest of values that depend on integrated states, as in scaling a"
          + " selectivity or F to its highest. That has a kink, on which a search can stop: scale"
          + " them another way, as with selectivity_reference.";

  private Diagnosis() {}

  /** Returns why a solution has not converged; nothing if it has. */
  static List<String> reasons(RecordedModel model, Solution solution, Replay replay) {
    Optimum optimum = solution.optimum();
    boolean kinked = model.tape().hasKinkInEffects();
    if (!Double.isFinite(optimum.value())) {
      return List.of(undefined(model, replay) + (kinked ? KINK : ""));
    }
    List<String> reasons = new ArrayList<>();
    if (!(optimum.maxGradient() < Optimum.GRADIENT_TOLERANCE)) {
      reasons.addAll(shrinking(model, optimum));
      int steepest =
          IntStream.range(0, optimum.gradient().length)
              .boxed()
              .max(Comparator.comparingDouble(i -> Math.abs(optimum.gradient()[i])))
              .orElseThrow();
      reasons.add(
          "The search stopped short of an optimum: the largest gradient is "
              + Numbers.brief(optimum.maxGradient())
              + ", for "
              + label(model, steepest)
              + ", and should be below 0.0001."
              + (model.randomEffects().length == 0
                  ? ""
                  : " The integrated states may have several modes, where the Laplace approximation"
                      + " jumps; penalising or sampling them avoids that.")
              + (kinked ? KINK : ""));
    }
    for (FlatDirections.Finding finding :
        optimum.factor().isEmpty()
            ? FlatDirections.of(optimum.hessian())
            : List.<FlatDirections.Finding>of()) {
      String names = Names.list(finding.coordinates().stream().map(i -> label(model, i)).toList());
      reasons.add(
          switch (finding.kind()) {
            case IGNORED ->
                "At these estimates the data say nothing about "
                    + names
                    + ". Fix them, or give them a prior.";
            case CONFOUNDED ->
                "These parameters are confounded, so that the data cannot tell them apart: "
                    + names
                    + ". Fix one of them, or give it a prior.";
            case SADDLE ->
                "The Hessian is not positive definite: the fit would still improve if these moved"
                    + " together: "
                    + names
                    + ".";
            case UNDEFINED -> "The Hessian cannot be worked out here for " + names + ".";
          });
    }
    return reasons;
  }

  /**
   * Names the SDs that a search was driving to zero when it stopped. Under penalties that has no
   * end, and the gradients and correlations that it leaves are only its symptoms.
   */
  private static List<String> shrinking(RecordedModel model, Optimum optimum) {
    boolean penalised = false;
    List<String> sds = new ArrayList<>();
    for (int i = 0; i < optimum.x().length; i++) {
      Coordinate each = model.coordinate(model.fixedEffects()[i]);
      penalised |= each.role() == Role.PENALISED;
      double value = each.scale().natural(optimum.x()[i]);
      if (each.spread()
          && value < 10 * COLLAPSED
          && value < each.scale().natural(each.start()) / 10) {
        sds.add(each.label() + " = " + Numbers.brief(value));
      }
    }
    return !penalised || sds.isEmpty()
        ? List.of()
        : List.of(
            "The search was driving an SD towards zero ("
                + Names.list(sds)
                + "). Where process errors are penalised, the objective can fall without limit that"
                + " way, as when a selectivity that varies by year takes over the work of"
                + " catchability. Fix the SD, or set process_errors: integrate.");
  }

  /** Returns warnings of parameters that are idle, collapsed, on a bound or undetermined. */
  static List<String> warnings(RecordedModel model, List<ParameterEstimate> parameters) {
    Set<String> spreads = new HashSet<>();
    for (int variable : model.fixedEffects()) {
      if (model.coordinate(variable).spread()) {
        spreads.add(model.coordinate(variable).name());
      }
    }
    List<String> warnings = new ArrayList<>();
    List<String> bounded = new ArrayList<>();
    List<ParameterEstimate> undetermined = new ArrayList<>();
    for (ParameterEstimate each : parameters) {
      boolean vague = each.linkSe() > UNDETERMINED && each.isUnitless();
      if (each.role() == Role.ESTIMATED
          && spreads.contains(each.name())
          && (each.value() < COLLAPSED || (vague && each.value() < 10 * COLLAPSED))) {
        warnings.add(
            "The variance of "
                + each.label()
                + " has collapsed to zero (SD "
                + Numbers.brief(each.value())
                + "), so the model behaves as if that variation were absent, and its standard"
                + " errors may be too small. Fix this SD, or give it a prior."
                + (parameters.stream().anyMatch(state -> state.role() == Role.PENALISED)
                    ? " A penalised process tends to this: try process_errors: integrate."
                    : ""));
      } else if (each.atBound()) {
        bounded.add(each.label() + " = " + Numbers.brief(each.value(), 4));
      } else if (vague) {
        undetermined.add(each);
      }
    }
    if (!bounded.isEmpty()) {
      warnings.add(
          "On a bound, and taken as known in the standard errors: " + Names.list(bounded) + ".");
    }
    if (!undetermined.isEmpty()) {
      warnings.add("Hardly determined by the data: " + Names.list(byYears(undetermined)) + ".");
    }
    if (!model.idle().isEmpty()) {
      warnings.add(
          "No observation or prior depends on these, so they stay at their starting values: "
              + Names.list(model.idle().stream().map(Coordinate::label).toList())
              + ".");
    }
    return warnings;
  }

  /** Returns labels, with each run of successive years as one, so that a list has room for all. */
  private static List<String> byYears(List<ParameterEstimate> parameters) {
    Set<String> all = parameters.stream().map(ParameterEstimate::label).collect(Collectors.toSet());
    List<String> labels = new ArrayList<>();
    for (ParameterEstimate each : parameters) {
      Integer first = each.cell().year();
      IntFunction<String> labelIn = year -> each.cell().withYear(year).label(each.name());
      if (first == null) {
        labels.add(each.label());
      } else if (!all.contains(labelIn.apply(first - 1))) {
        int last = first;
        while (all.contains(labelIn.apply(last + 1))) {
          last++;
        }
        labels.add(
            each.label() + (last > first ? " to " + each.cell().withYear(last).label("") : ""));
      }
    }
    return labels;
  }

  private static String undefined(RecordedModel model, Replay replay) {
    List<String> culprits = new ArrayList<>();
    List<Term> terms = model.assembly().ledger().terms();
    for (int k = 0; k < terms.size(); k++) {
      if (!Double.isFinite(replay.term(k))) {
        Term term = terms.get(k);
        String place = term.location().file().isEmpty() ? "" : " (" + term.location() + ")";
        culprits.add(term.cell().withFleet(null).label(term.component()) + place);
      }
    }
    if (!culprits.isEmpty()) {
      return "The search could not start, because these terms of the objective are not finite at"
          + " the starting values: "
          + Names.list(culprits)
          + ".";
    }
    return model.randomEffects().length == 0
        ? "The search could not start, because the gradient is not finite at the starting values."
        : "The search could not start, because the states have no single most likely value at the"
            + " starting parameters. Some state, such as the first of a random walk, may have no"
            + " data that bear on it.";
  }

  private static String label(RecordedModel model, int fixedEffect) {
    return model.coordinate(model.fixedEffects()[fixedEffect]).label();
  }
}
