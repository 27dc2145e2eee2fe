package org.otolith.bundles.diagnostics;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.otolith.api.result.Convergence;
import org.otolith.api.result.FitResult;
import org.otolith.api.run.Outcome;
import org.otolith.api.run.Run;

/**
 * One refit of an analysis. One that failed or did not converge is marked, and left out of every
 * summary.
 *
 * @param fit absent if it could not be made
 * @param problem why it does not count; empty if it does
 */
record Attempt(String label, Optional<FitResult> fit, String problem) {
  /** Makes refits on the run's threads. */
  static List<Attempt> all(
      Run run, String task, List<String> labels, IntFunction<FitResult> refit) {
    List<Outcome<FitResult>> outcomes = run.parallel(task, labels.size(), refit);
    return IntStream.range(0, labels.size())
        .mapToObj(i -> of(labels.get(i), outcomes.get(i)))
        .toList();
  }

  static Attempt of(String label, Outcome<FitResult> outcome) {
    Optional<Convergence> failed =
        outcome.value().map(FitResult::convergence).filter(each -> !each.converged());
    return new Attempt(
        label,
        outcome.value(),
        failed
            .map(each -> "It did not converge. " + String.join(" ", each.reasons()))
            .orElse(outcome.failure()));
  }

  /** Returns a line for each attempt that does not count. */
  static List<String> problems(List<Attempt> attempts) {
    return attempts.stream()
        .filter(each -> !each.counts())
        .map(each -> "Left out: " + each.label + ". " + each.problem)
        .toList();
  }

  boolean counts() {
    return fit.isPresent() && problem.isEmpty();
  }

  FitResult result() {
    return fit.orElseThrow();
  }

  double objective() {
    return fit.map(FitResult::objective).orElse(Double.NaN);
  }

  /** Returns a stock total in the attempt's last year. */
  double last(String quantity) {
    return fit.map(result -> Totals.in(result, quantity, result.years().last())).orElse(Double.NaN);
  }
}
