package org.otolith.platform.testkit;

import java.util.function.DoubleUnaryOperator;
import org.otolith.api.math.Scale;

/** Integrates a density over the whole of its scale, by the midpoint rule in t, x = c + sinh(t). */
final class Quadrature {
  private static final int NODES = 40_000;
  private static final double REACH = 20;

  private Quadrature() {}

  /**
   * Returns the integral of a function of natural values, on a scale, about a natural centre. Where
   * the function is NaN, as it is outside a density's support, it counts as 0.
   */
  static double over(Scale scale, double centre, DoubleUnaryOperator function) {
    double middle = scale.link(centre);
    double width = 0.01 * (scale == Scale.IDENTITY && centre != 0 ? Math.abs(centre) : 1);
    double stride = 2 * REACH / NODES;
    double sum = 0;
    for (int i = 0; i < NODES; i++) {
      double t = (i + 0.5) * stride - REACH;
      double value = function.applyAsDouble(scale.natural(middle + width * Math.sinh(t)));
      sum += Double.isNaN(value) ? 0 : value * width * Math.cosh(t) * stride;
    }
    return sum;
  }
}
