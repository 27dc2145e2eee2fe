package org.otolith.platform.model.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.math.Special;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.ParameterEstimate.Role;
import org.otolith.platform.engine.search.Optimum;
import org.otolith.platform.engine.search.OutputErrors;
import org.otolith.platform.engine.tape.Replay;
import org.otolith.platform.model.build.Coordinate;
import org.otolith.platform.model.build.Ledger;

/** The estimates of a solution's parameters and derived quantities, with their standard errors. */
final class Uncertainty {
  final List<ParameterEstimate> parameters = new ArrayList<>();
  final List<Estimate> estimates = new ArrayList<>();

  /**
   * Works them out.
   *
   * @param standardErrors whether to; they also need a positive definite Hessian
   */
  Uncertainty(
      RecordedModel model, Solution solution, boolean standardErrors, boolean biasCorrection) {
    Ledger ledger = model.assembly().ledger();
    List<Real> outputs = new ArrayList<>();
    ledger.declared().forEach(each -> outputs.add(each.link()));
    ledger.derived().forEach(each -> outputs.add(each.value()));
    Replay replay = new Replay(model.tapeOf(outputs), solution.variables());
    replay.forward();
    double[] values = new double[outputs.size()];
    Arrays.setAll(values, replay::output);
    double[] unknown = new double[values.length];
    Arrays.fill(unknown, Double.NaN);
    OutputErrors errors = new OutputErrors(unknown, unknown);
    boolean marginal = model.randomEffects().length > 0;
    if (standardErrors && solution.optimum().factor().isPresent()) {
      double[][] factor = solution.optimum().covarianceFactor();
      errors =
          marginal
              ? OutputErrors.marginal(replay, model.fixedEffects(), factor)
              : OutputErrors.of(replay, model.fixedEffects(), factor);
    }
    Set<String> bounded = bounded(model, solution.optimum());
    Set<String> idle = model.idle().stream().map(Coordinate::label).collect(Collectors.toSet());
    int k = 0;
    for (Ledger.Declared each : ledger.declared()) {
      Coordinate coordinate =
          !idle.isEmpty() && idle.contains(each.coordinate().label())
              ? each.coordinate().fixedAt(values[k])
              : each.coordinate();
      boolean atBound = !bounded.isEmpty() && bounded.contains(coordinate.label());
      double se =
          atBound || coordinate.role() == Role.FIXED
              ? Double.NaN
              : Math.sqrt(errors.variances()[k]);
      parameters.add(coordinate.estimate(values[k++], se, atBound));
    }
    for (Ledger.Derived each : ledger.derived()) {
      estimates.add(
          estimate(
              each,
              values[k],
              Double.isNaN(values[k]) ? Double.NaN : Math.sqrt(errors.variances()[k]),
              marginal && biasCorrection ? errors.means()[k] : Double.NaN));
      k++;
    }
  }

  private static Set<String> bounded(RecordedModel model, Optimum optimum) {
    Set<String> labels = new HashSet<>();
    for (int i = 0; i < optimum.pinned().length; i++) {
      if (optimum.pinned()[i]) {
        labels.add(model.coordinate(model.fixedEffects()[i]).label());
      }
    }
    return labels;
  }

  /**
   * The interval is symmetric on the quantity's scale, unless the value is at the end of that. It
   * stops at the ends of the quantity's range, unless the value is itself past them.
   */
  private static Estimate estimate(Ledger.Derived derived, double value, double se, double mean) {
    Scale scale =
        se > 0 && Double.isFinite(derived.quantity().scale().link(value))
            ? derived.quantity().scale()
            : Scale.IDENTITY;
    double reach = Special.Z95 * se / scale.slope(Real.of(value)).value();
    double link = scale.link(value);
    return new Estimate(
        derived.quantity(),
        derived.cell(),
        value,
        se,
        Math.max(Math.min(value, derived.quantity().lowest()), scale.natural(link - reach)),
        Math.min(Math.max(value, derived.quantity().highest()), scale.natural(link + reach)),
        mean);
  }
}
