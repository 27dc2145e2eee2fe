package org.otolith.api.harvest;

import org.otolith.api.math.Special;

/**
 * The catch equation of one season, Y(f) = sum of w N F (1 - exp(-Z)) / Z with F = f s, and its
 * inverse. For one thread.
 */
public final class Baranov {
  /** Below this Z, series stand in for differences that would cancel. */
  private static final double SMALL = 1e-3;

  /** After a step of Halley's that changes no F by more than this, the catch is right to 1e-8. */
  private static final double LAST_STEP = 2e-3;

  private static final int MAX_STEPS = 200;

  /** Each cell's survival at the last F that was tried or found. */
  final double[] survival;

  private final double[] natural;

  /** With the next, the {@link Special#meanAlive} of each cell without fishing, and its slope. */
  private final double[] unfishedAlive;

  private final double[] unfishedSlope;
  private final double[] selected;
  private double caught;
  private double slope;
  private double curvature;

  /** Takes each cell's natural mortality, which must not change. */
  public Baranov(double[] natural) {
    this(natural, new double[natural.length], new double[natural.length]);
    for (int cell = 0; cell < natural.length; cell++) {
      double m = natural[cell];
      unfishedAlive[cell] = Special.meanAlive(m);
      unfishedSlope[cell] = m < SMALL ? -0.5 : (Math.exp(-m) - unfishedAlive[cell]) / m;
    }
  }

  private Baranov(double[] natural, double[] unfishedAlive, double[] unfishedSlope) {
    this.natural = natural;
    this.unfishedAlive = unfishedAlive;
    this.unfishedSlope = unfishedSlope;
    survival = new double[natural.length];
    selected = new double[natural.length];
  }

  /** Returns the same equation for another thread. */
  Baranov copy() {
    return new Baranov(natural, unfishedAlive, unfishedSlope);
  }

  static double catchWeight(Regime regime, double[] numbers, double[] pattern, double f) {
    double total = 0;
    for (int cell = 0; cell < numbers.length && f > 0; cell++) {
      double fishing = pattern[cell] * f;
      total +=
          regime.fishery.catchWeight()[cell]
              * numbers[cell]
              * fishing
              * Special.meanAlive(fishing + regime.life.natural[cell]);
    }
    return total;
  }

  /** Returns the catch of the last call to {@link #apply} or {@link #solve}. */
  double caught() {
    return caught;
  }

  void apply(double[] numbers, double[] weight, double[] pattern, double f) {
    for (int cell = 0; cell < selected.length; cell++) {
      selected[cell] = weight[cell] * numbers[cell] * pattern[cell];
    }
    evaluate(pattern, f);
  }

  /**
   * Returns the f that takes a quota, or the cap if that takes less.
   *
   * @param weight what is landed for each fish that fishing kills
   * @param pattern the fishing mortality at an f of 1
   */
  public double solve(
      double[] numbers, double[] weight, double[] pattern, double quota, double cap) {
    double rise = 0;
    double bend = 0;
    double steepest = 0;
    for (int cell = 0; cell < selected.length; cell++) {
      double s = pattern[cell];
      selected[cell] = weight[cell] * numbers[cell] * s;
      rise += selected[cell] * unfishedAlive[cell];
      bend -= 2 * selected[cell] * s * unfishedSlope[cell];
      steepest = s > steepest ? s : steepest;
    }
    if (!(quota > 0 && rise > 0)) {
      evaluate(pattern, 0);
      return 0;
    }
    // The start inverts a (1 - exp(-k f)) / k, which has Y's slope and curvature at 0.
    double k = bend / rise;
    double used = k * quota / rise;
    double f = used < 1 ? Math.min(cap, -Math.log(1 - used) / k) : cap;
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MAX_STEPS; step++) {
      evaluate(pattern, f);
      double gap = quota - caught;
      if (gap == 0 || (gap > 0 && f == cap)) {
        return f;
      }
      double change = gap / Math.max(0.5 * slope, slope + 0.5 * curvature * gap / slope);
      if (Math.abs(change) * steepest < LAST_STEP && f + change <= cap && f + change >= 0) {
        adjust(pattern, change);
        caught = quota;
        return f + change;
      }
      low = gap > 0 ? f : low;
      high = gap > 0 ? high : f;
      f = Math.min(cap, f + change > low && f + change < high ? f + change : 0.5 * (low + high));
    }
    throw new IllegalStateException("no fishing mortality was found for a catch of " + quota);
  }

  /** Works out Y and its first two derivatives, from those of g(Z) = (1 - exp(-Z)) / Z. */
  private void evaluate(double[] pattern, double f) {

    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    // The exponentials have a loop to themselves, so that the sums stay in registers.
    for (int cell = 0; cell < survival.length; cell++) {
      survival[cell] = Survival.at(natural[cell] + pattern[cell] * f);
    }
    for (int cell = 0; cell < survival.length; cell++) {
      double s = pattern[cell];
      double z = natural[cell] + s * f;
      double g0;
      double g1;
      double g2;
      if (z < SMALL) {
        g0 = 1 - z * (1.0 / 2 - z * (1.0 / 6 - z / 24));
        g1 = -1.0 / 2 + z * (1.0 / 3 - z / 8);
        g2 = 1.0 / 3 - z / 4;
      } else {
        double inverse = 1 / z;
        g0 = (1 - survival[cell]) * inverse;
        g1 = (survival[cell] - g0) * inverse;
        g2 = -(survival[cell] + 2 * g1) * inverse;
      }
      sum0 += selected[cell] * g0;
      sum1 += selected[cell] * s * g1;
      sum2 += selected[cell] * s * s * g2;
    }
    caught = f * sum0;
    slope = sum0 + f * sum1;
    curvature = 2 * sum1 + f * sum2;
  }

  /** Multiplies each survival by exp(-s change), for a change so small that a cubic gives it. */
  private void adjust(double[] pattern, double change) {
    for (int cell = 0; cell < survival.length; cell++) {
      double x = -pattern[cell] * change;
      survival[cell] *= 1 + x * (1 + x * (1.0 / 2 + x * (1.0 / 6)));
    }
  }
}
