package org.otolith.api.harvest;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.otolith.api.math.Special;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Run;

/**
 * One parameter's likelihood profile, as a distribution to draw from. A normal deviate z stands for
 * the refit at which the objective has risen by z^2 / 2, on the side of z's sign, or for the bound
 * if that comes first. The central 95% of such draws is the profile's 95% interval.
 */
final class ParameterProfile {
  /** The model at its best, with the parameter held. */
  record Refit(double objective, Map<String, Double> point) {}

  /** Holds the parameter at a value on its scale, and searches from a point. */
  @FunctionalInterface
  interface Refitter {
    /** Returns nothing if no optimum was found. */
    Optional<Refit> at(double link, Map<String, Double> start);
  }

  /** The profile is followed to this deviate, in steps of at most {@link #SPACING} in it. */
  private static final double FURTHEST = 2.5;

  private static final double SPACING = 1.25;

  /** A profile that is still low after this distance, in a log or a logit, is flat for good. */
  private static final double ENDLESS = 30;

  /** The range between two bounds takes at least this many steps. */
  private static final int STEPS = 6;

  /** A bound that has no refit, as where a prior vanishes, is moved in by this share of the way. */
  private static final double SHORT = 1e-3;

  private static final int MOST_REFITS = 20;

  /** A refit counts, flat or not, if its largest gradient is below this. */
  private static final double LEVEL = 0.01;

  /** Every parameter and state, by signed deviate. */
  private final NavigableMap<Double, Map<String, Double>> points = new TreeMap<>();

  private final Map<String, Double> estimates;

  private ParameterProfile(Map<String, Double> estimates) {
    this.estimates = estimates;
    points.put(0.0, estimates);
  }

  /** Returns a fit's profile; nothing if refits failed before the end of its 95% interval. */
  static Optional<ParameterProfile> of(Run run, Fit fit, ParameterEstimate parameter) {
    Refitter refitter =
        (link, start) -> {
          double value = parameter.scale().natural(link);
          FitResult refit =
              run.fit(
                      fit.specification().withFixed(parameter.label(), value),
                      FitOptions.labelled("draws at " + parameter.label() + " = " + value)
                          .startingAt(start)
                          .withoutStandardErrors()
                          .withoutRestarts())
                  .result();
          Map<String, Double> point = new HashMap<>(refit.point());
          point.put(parameter.label(), link);
          return refit.convergence().maxGradient() < LEVEL
              ? Optional.of(new Refit(refit.objective(), point))
              : Optional.empty();
        };
    return of(parameter, new Refit(fit.result().objective(), fit.result().point()), refitter);
  }

  static Optional<ParameterProfile> of(ParameterEstimate parameter, Refit best, Refitter refitter) {
    ParameterProfile profile = new ParameterProfile(best.point);
    return profile.follow(parameter, -1, best, refitter)
            && profile.follow(parameter, 1, best, refitter)
        ? Optional.of(profile)
        : Optional.empty();
  }

  /** Moves a point by as much as the refit at a normal deviate differs from the estimates. */
  void shift(Map<String, Double> point, double deviate) {
    double z = Math.max(points.firstKey(), Math.min(points.lastKey(), deviate));
    Map.Entry<Double, Map<String, Double>> below = points.floorEntry(z);
    Map.Entry<Double, Map<String, Double>> above = points.ceilingEntry(z);
    double width = above.getKey() - below.getKey();
    double share = width > 0 ? (z - below.getKey()) / width : 0;
    estimates.forEach(
        (label, estimate) -> {
          double from = below.getValue().getOrDefault(label, estimate);
          double to = above.getValue().getOrDefault(label, estimate);
          point.put(
              label, point.getOrDefault(label, estimate) + from + share * (to - from) - estimate);
        });
  }

  /** Walks one way from the estimate, and returns whether it found the end of the interval. */
  private boolean follow(ParameterEstimate parameter, int sign, Refit best, Refitter refitter) {
    ParameterEstimate.Bounds bounds = parameter.bounds();
    double longest = (bounds.upper() - bounds.lower()) / STEPS;
    double step =
        Math.min(parameter.isUnitless() ? 1 : Math.max(1, Math.abs(parameter.link())), longest);
    step = parameter.linkSe() > 0 ? Math.min(step, parameter.linkSe()) : step;
    double reach = parameter.isUnitless() ? ENDLESS : Double.POSITIVE_INFINITY;
    double end = bounds.clamp(parameter.link() + sign * reach);
    double justShort = end + SHORT * (parameter.link() - end);
    double link = parameter.link();
    double deviate = 0;
    Refit last = best;
    for (int refits = 0; refits < MOST_REFITS && link != end && deviate < FURTHEST; refits++) {
      double next = step < Math.abs(justShort - link) ? link + sign * step : end;
      Optional<Refit> refit = refitter.at(next, last.point);
      double rise = refit.map(each -> each.objective - best.objective).orElse(Double.NaN);
      // Keys must differ, so a profile that falls again is kept at its highest.
      double reached = Math.max(deviate + 1e-9, Math.sqrt(2 * Math.max(0, rise)));
      double gain = reached - deviate;
      if (gain <= SPACING) {
        link = next;
        deviate = reached;
        last = refit.orElseThrow();
        points.put(sign * deviate, last.point);
        step = Math.min(longest, step * Math.min(2, 0.6 * SPACING / gain));
      } else if (refit.isEmpty() && next == end && sign * (end - justShort) > 0) {
        end = justShort;
      } else {
        step = Math.abs(next - link) / 3;
      }
    }
    return link == end || deviate >= Special.Z95;
  }
}
