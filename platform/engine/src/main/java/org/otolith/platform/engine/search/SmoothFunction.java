package org.otolith.platform.engine.search;

/** A function to minimise. */
public interface SmoothFunction {
  /** Returns the value and fills in the gradient. Either is not finite where it is undefined. */
  double evaluate(double[] x, double[] gradient);

  /** Says that the search has moved to the point that was last evaluated. */
  default void accept() {}

  /**
   * Returns whether it can have false pits. The Laplace approximation falls without limit where the
   * mode that it follows is about to vanish, and beyond that place goes on from another mode.
   */
  default boolean hasPits() {
    return false;
  }
}
