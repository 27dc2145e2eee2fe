package org.otolith.api.sampling;

/**
 * A normal approximation to a {@link Target}, from which chains set out. The arrays must not be
 * changed.
 *
 * @param centre a point of high density
 * @param hessian of minus the log density there; it need not be positive definite
 */
public record Start(double[] centre, double[][] hessian) {
  /** Returns the number of unknowns. */
  public int dimension() {
    return centre.length;
  }
}
