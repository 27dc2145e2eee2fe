package org.otolith.platform.model.residual;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.otolith.api.likelihood.CompositionLikelihood.Step;

/**
 * A step whose distribution depends on a standard normal t, with t integrated out.
 *
 * @param below with {@code atMost}, as in {@link Step}
 * @param mean with {@code variance}, of t once the step has been observed
 */
record Predictive(double below, double atMost, double mean, double variance) {
  private static final double REACH = 12;
  private static final double SPACING = 0.15;

  /**
   * Integrates by the trapezoidal rule in u, where t = peak + width sinh(u): as fine as a precise
   * observation needs near it, and still wide enough for all of the normal.
   */
  static Predictive of(DoubleFunction<Step> step) {
    DoubleUnaryOperator logPosterior = t -> step.apply(t).logDensity() - 0.5 * t * t;
    double peak = peak(logPosterior);
    double top = logPosterior.applyAsDouble(peak);
    double width = 1;
    while (width > 1e-5
        && !(Math.min(
                logPosterior.applyAsDouble(peak - width), logPosterior.applyAsDouble(peak + width))
            > top - 2)) {
      width /= 2;
    }
    double prior = 0;
    double below = 0;
    double atMost = 0;
    double[] moments = new double[3];
    int nodes = (int) Math.ceil(Math.log(1 + 2 * (Math.abs(peak) + 7) / width) / SPACING);
    for (int i = -nodes; i <= nodes; i++) {
      double grown = Math.exp(i * SPACING);
      double offset = 0.5 * width * (grown - 1 / grown);
      double t = peak + offset;
      double stretch = grown + 1 / grown;
      Step at = step.apply(t);
      if (Double.isNaN(at.below() + at.atMost() + at.logDensity())) {
        continue;
      }
      double weight = stretch * Math.exp(-0.5 * t * t);
      prior += weight;
      below += weight * at.below();
      atMost += weight * at.atMost();
      double posterior = stretch * Math.exp(at.logDensity() - 0.5 * t * t - top);
      moments[0] += posterior;
      moments[1] += posterior * offset;
      moments[2] += posterior * offset * offset;
    }
    double shift = moments[1] / moments[0];
    return new Predictive(
        below / prior, atMost / prior, peak + shift, moments[2] / moments[0] - shift * shift);
  }

  /** Returns the share of t's variance that the step removes. */
  double information() {
    return 1 - variance;
  }

  /** Golden-section search. */
  private static double peak(DoubleUnaryOperator function) {
    double ratio = 0.5 * (Math.sqrt(5) - 1);
    double low = -REACH;
    double high = REACH;
    double inner = low + ratio * (high - low);
    double innerValue = function.applyAsDouble(inner);
    while (Math.abs(high - low) > 1e-3) {
      double probe = high + ratio * (low - high);
      double value = function.applyAsDouble(probe);
      if (value > innerValue || Double.isNaN(innerValue)) {
        high = inner;
        inner = probe;
        innerValue = value;
      } else {
        low = high;
        high = probe;
      }
    }
    return inner;
  }
}
