package org.otolith.platform.engine.search;

import java.util.Optional;
import org.otolith.platform.engine.tape.Cholesky;
import org.otolith.platform.engine.tape.Kernels;

/**
 * Where a search ended.
 *
 * @param gradient with 0 for the pinned coordinates
 * @param pinned which coordinates are held, or pressed against a bound
 * @param hessian with the rows of the identity for those; empty if the value is not finite
 * @param factor of the Hessian, if that is positive definite
 */
public record Optimum(
    double[] x,
    double value,
    double[] gradient,
    boolean[] pinned,
    double[][] hessian,
    Optional<Cholesky> factor) {
  /** The largest gradient that counts as converged. */
  public static final double GRADIENT_TOLERANCE = 1e-4;

  /** Returns this optimum as a start elsewhere, where its Hessian may still guide a search. */
  public Optimum movedTo(double[] other) {
    return new Optimum(other, value, gradient, pinned, hessian, factor);
  }

  public double maxGradient() {
    return Double.isFinite(value) ? Kernels.largest(gradient) : Double.NaN;
  }

  public boolean converged() {
    return maxGradient() < GRADIENT_TOLERANCE && factor.isPresent();
  }

  /** Returns a matrix C such that C C' is the covariance, with rows of 0 for pinned coordinates. */
  public double[][] covarianceFactor() {
    double[][] rows = factor.orElseThrow().inverseFactor();
    for (int i = 0; i < rows.length; i++) {
      rows[i][i] = pinned[i] ? 0 : rows[i][i];
    }
    return rows;
  }
}
