package org.otolith.bundles.compare;

import java.util.Optional;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.run.Outcome;

/**
 * One refit of a sensitivity analysis.
 *
 * @param made absent if it could not be made
 * @param problem why it does not count; empty if it does
 */
record Case(String label, Optional<Compared> made, String problem) {
  static Case of(String label, Outcome<Compared> outcome) {
    String problem =
        outcome
            .value()
            .filter(each -> !each.converged())
            .map(each -> "It did not converge. " + each.failure())
            .orElse(outcome.failure());
    return new Case(label, outcome.value(), problem);
  }

  /** Returns its fit, if that converged. */
  Optional<Compared> counted() {
    return made.filter(Compared::converged);
  }

  /** Returns the relative change of a total in the base's last year, or NaN. */
  double change(FitResult base, String quantity) {
    int year = base.years().last();
    double own =
        counted()
            .flatMap(each -> each.fit().total(quantity, year))
            .map(Estimate::value)
            .orElse(Double.NaN);
    return own / base.total(quantity, year).map(Estimate::value).orElse(Double.NaN) - 1;
  }
}
