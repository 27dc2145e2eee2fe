package org.otolith.platform.engine.search;

/** A function to minimise. */
public interface SmoothFunction {
  /** Returns the value and fills in the gradient. Either is not finite where it is undefined. */
  double evaluate(double[] x, double[] gradient);

  /** Says that the search has moved to the point that was last evaluated. */
  default void accept() {}
}
