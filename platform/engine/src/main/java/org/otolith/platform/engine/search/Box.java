package org.otolith.platform.engine.search;

import java.util.Arrays;

/** Lower and upper bounds. A coordinate whose bounds are equal is held. */
public record Box(double[] lower, double[] upper) {
  public static Box unbounded(int size) {
    Box box = new Box(new double[size], new double[size]);
    Arrays.fill(box.lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(box.upper, Double.POSITIVE_INFINITY);
    return box;
  }

  public double clamp(int i, double x) {
    return Math.max(lower[i], Math.min(upper[i], x));
  }

  public double[] clamp(double[] x) {
    double[] inside = new double[x.length];
    Arrays.setAll(inside, i -> clamp(i, x[i]));
    return inside;
  }

  /** Returns this box with one coordinate held. */
  public Box holding(int i, double x) {
    Box held = new Box(lower.clone(), upper.clone());
    held.lower[i] = x;
    held.upper[i] = x;
    return held;
  }

  public double nearerBound(int i, double x) {
    return x - lower[i] <= upper[i] - x ? lower[i] : upper[i];
  }

  /** Returns whether a bound stops a coordinate from moving in the direction of a step. */
  boolean blocks(int i, double x, double step) {
    return (x <= lower[i] && step <= 0) || (x >= upper[i] && step >= 0);
  }
}
