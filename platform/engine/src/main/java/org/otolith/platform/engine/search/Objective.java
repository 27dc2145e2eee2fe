package org.otolith.platform.engine.search;

import java.util.Optional;

/** A function to minimise that also has a Hessian. Not thread-safe. */
public interface Objective extends SmoothFunction {
  /** Returns the Hessian at the point that was last evaluated and accepted. */
  double[][] hessian(double[] x);

  /** Returns a rough Hessian at that point, if one is much cheaper than the exact one. */
  default Optional<double[][]> roughHessian(double[] x, double[] gradient) {
    return Optional.empty();
  }

  /** Returns how many quasi-Newton steps are worth taking to spare one Hessian. */
  int patience();

  /**
   * Returns the least share of its diagonal that a pivot of the Hessian needs to count as positive.
   */
  double resolution();
}
