package org.otolith.bundles.advice;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.Regime;
import org.otolith.api.population.Population;

/**
 * Where a stock settles under a constant F, at median recruitment. An F that does not exist is
 * infinite.
 */
final class Equilibrium {
  private static final int SCAN_STEPS = 48;

  /** Each step of the scan for a peak multiplies F by this. */
  private static final double SCAN_RATIO = 1.25;

  /** Spawners are sought this many halvings and doublings either side of the past's. */
  private static final int OCTAVES = 40;

  private static final int MAX_EVALUATIONS = 1000;

  private final Regime regime;
  private final Population.Recruits process;
  private final double meanRecruits;
  private final double pastSpawners;

  Equilibrium(Outset stock) {
    regime = stock.regime();
    process = stock.process().orElseThrow();
    meanRecruits = StatUtils.mean(stock.history().recruits());
    pastSpawners = StatUtils.max(stock.history().spawners());
  }

  /** Returns whether recruitment depends on spawners, without which there is no MSY. */
  boolean hasCurve() {
    return process.usesSpawners();
  }

  /** Returns the largest root of R = curve(R phi(f)); without a curve, the past's mean. */
  double recruits(double f) {
    if (!hasCurve()) {
      return meanRecruits;
    }
    double phi = regime.parentsPerRecruit(f);
    DoubleUnaryOperator surplus =
        spawners -> process.median().applyAsDouble(spawners) * phi / spawners - 1;
    double high = pastSpawners;
    for (int octave = 0; !(surplus.applyAsDouble(high) < 0); octave++) {
      if (octave == OCTAVES) {
        return Double.NaN;
      }
      high *= 2;
    }
    for (int octave = 0; octave < OCTAVES; octave++, high /= 2) {
      if (surplus.applyAsDouble(high / 2) >= 0) {
        return root(surplus, high / 2, high) / phi;
      }
    }
    return 0;
  }

  double sustainedYield(double f) {
    return recruits(f) * regime.perRecruit(f).yield();
  }

  double ssb(double f) {
    return recruits(f) * regime.perRecruit(f).ssb();
  }

  /** Returns the mature biomass without fishing. */
  double unfishedBiomass() {
    return recruits(slightF()) * regime.perRecruit(slightF()).biomass();
  }

  double unfishedSsb() {
    return ssb(slightF());
  }

  double fMsy() {
    return hasCurve() ? peak(this::sustainedYield) : Double.NaN;
  }

  double fMax() {
    return regime.hasSpr() ? peak(f -> regime.perRecruit(f).yield()) : Double.NaN;
  }

  /** Returns the F at which yield per recruit rises a tenth as steeply as it does at 0. */
  double fTenth() {
    if (!regime.hasSpr()) {
      return Double.NaN;
    }
    double step = 1e-7 * regime.highestF();
    DoubleUnaryOperator slope =
        f ->
            (regime.perRecruit(f + step).yield() - regime.perRecruit(f - step).yield())
                / (2 * step);
    double tenth = 0.1 * (2 * slope.applyAsDouble(step) - slope.applyAsDouble(2 * step));
    for (int i = 1; i <= SCAN_STEPS; i++) {
      if (slope.applyAsDouble(scanned(i)) < tenth) {
        return root(
            f -> slope.applyAsDouble(f) - tenth, i == 1 ? step : scanned(i - 1), scanned(i));
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Stands in for no fishing, at which a model with no natural losses has no per-recruit values.
   */
  private double slightF() {
    return Double.isFinite(regime.perRecruit(0).biomass()) ? 0 : 1e-8;
  }

  private double peak(DoubleUnaryOperator curve) {
    int best = 0;
    double highest = 0;
    for (int i = 1; i <= SCAN_STEPS; i++) {
      double value = curve.applyAsDouble(scanned(i));
      if (value > highest) {
        best = i;
        highest = value;
      }
    }
    if (best == 0 || best == SCAN_STEPS) {
      return best == 0 ? 0 : Double.POSITIVE_INFINITY;
    }
    return new BrentOptimizer(1e-8, 1e-14)
        .optimize(
            new MaxEval(MAX_EVALUATIONS),
            new UnivariateObjectiveFunction(curve::applyAsDouble),
            GoalType.MAXIMIZE,
            new SearchInterval(scanned(best - 1), scanned(best + 1), scanned(best)))
        .getPoint();
  }

  private double scanned(int step) {
    return regime.highestF() * Math.pow(SCAN_RATIO, step - SCAN_STEPS);
  }

  private static double root(DoubleUnaryOperator function, double low, double high) {
    return new BrentSolver(1e-13, 1e-13 * high, 0)
        .solve(MAX_EVALUATIONS, function::applyAsDouble, low, high);
  }
}
