package org.otolith.platform.model.sample;

import java.util.Arrays;
import java.util.List;
import org.otolith.api.sampling.Posterior;

/**
 * Maps the real line into each unknown's bounds: x = u + s softplus((lower - u) / s) - s
 * softplus((u - upper) / s). Unlike the logit it is the identity away from the bounds, so a
 * straight ridge of the posterior stays straight.
 */
final class Bounds {
  /** Beyond this many margins from a bound, its effect is lost in rounding. */
  private static final double FAR = 37;

  private static final double MARGINS_IN_RANGE = 12;

  private final double[] lower;
  private final double[] upper;

  /** The distance s over which the map bends. */
  private final double[] margin;

  Bounds(List<Posterior.Unknown> unknowns) {
    lower = unknowns.stream().mapToDouble(Posterior.Unknown::lower).toArray();
    upper = unknowns.stream().mapToDouble(Posterior.Unknown::upper).toArray();
    margin = new double[lower.length];
    Arrays.setAll(margin, i -> Math.min(1, width(i) / MARGINS_IN_RANGE));
  }

  double width(int i) {
    return upper[i] - lower[i];
  }

  double[] values(double[] position) {
    double[] values = new double[lower.length];
    map(position, values, new double[lower.length], new double[lower.length]);
    return values;
  }

  /** Returns the log Jacobian up to a constant, and fills in x, dx/du and its own gradient. */
  double map(double[] position, double[] values, double[] slopes, double[] gradient) {
    double logJacobian = 0;
    for (int i = 0; i < lower.length; i++) {
      double below = (lower[i] - position[i]) / margin[i];
      double above = (position[i] - upper[i]) / margin[i];
      double raise = softplus(below);
      double drop = softplus(above);
      double inLower = raise == 0 ? 1 : Math.exp(-raise);
      double inUpper = drop == 0 ? 1 : Math.exp(-drop);
      double value = position[i] + margin[i] * (raise - drop);
      values[i] = Math.max(lower[i], Math.min(upper[i], value));
      slopes[i] = inLower + inUpper - 1;
      gradient[i] = (inUpper - inLower) / margin[i];
      logJacobian -= raise + drop;
    }
    return logJacobian;
  }

  /** Returns the position of a value, which is first moved off a bound that it lies on. */
  double position(int i, double value) {
    double gap = 0.01 * margin[i];
    double inside = Math.max(lower[i] + gap, Math.min(upper[i] - gap, value));
    double fromLower = Math.log(-Math.expm1((lower[i] - inside) / margin[i]));
    double fromUpper = Math.log(-Math.expm1((inside - upper[i]) / margin[i]));
    return inside + margin[i] * (fromLower - fromUpper);
  }

  private static double softplus(double x) {
    return x < -FAR ? 0 : x > FAR ? x : Math.log(1 + Math.exp(x));
  }
}
