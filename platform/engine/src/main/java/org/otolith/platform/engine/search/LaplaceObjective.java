package org.otolith.platform.engine.search;

import java.util.Arrays;
import org.otolith.api.math.Special;
import org.otolith.platform.engine.tape.CovarianceSweep;
import org.otolith.platform.engine.tape.Replay;
import org.otolith.platform.engine.tape.StagewiseHessian;

/**
 * The Laplace approximation to minus the log marginal likelihood: J + ln det H / 2 - n ln(2 pi) / 2
 * at the mode of n random effects. Its gradient is exact, and its Hessian comes from central
 * differences of that. Where there is no mode it is NaN, from which a search steps back.
 */
public final class LaplaceObjective implements Objective {
  private static final double DIFFERENCE_STEP = 1e-3;

  private final Replay replay;
  private final int[] fixed;
  private final int[] effects;
  private final ModeFinder finder;
  private final CovarianceSweep covariance;

  /** The mode at the last accepted point, from which every inner search starts. */
  private double[] anchor;

  public LaplaceObjective(Replay replay, int[] fixed) {
    this.replay = replay;
    this.fixed = fixed.clone();
    finder = new ModeFinder(replay);
    effects = finder.hessian().effects();
    covariance = new CovarianceSweep(finder.hessian());
    anchor = replay.get(effects);
  }

  /** Has the next inner search start from the replay's present effects. */
  @Override
  public void accept() {
    anchor = replay.get(effects);
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    replay.set(fixed, x);
    double joint = finder.find(anchor);
    if (Double.isNaN(joint)) {
      replay.set(effects, anchor);
      Arrays.fill(gradient, Double.NaN);
      return Double.NaN;
    }
    covariance.run();
    covariance.gradient(fixed, gradient);
    return joint
        + 0.5 * finder.hessian().logDeterminant()
        - effects.length * Special.HALF_LOG_TWO_PI;
  }

  @Override
  public double[][] hessian(double[] x) {
    int n = x.length;
    double[][] hessian = new double[n][n];
    double[] gradient = new double[n];
    double[] moved = x.clone();
    for (int i = 0; i < n; i++) {
      for (int side = -1; side <= 1; side += 2) {
        moved[i] = x[i] + side * DIFFERENCE_STEP;
        evaluate(moved, gradient);
        for (int j = 0; j < n; j++) {
          double half = side * gradient[j] / (4 * DIFFERENCE_STEP);
          hessian[i][j] += half;
          hessian[j][i] += half;
        }
      }
      moved[i] = x[i];
    }
    evaluate(x, gradient);
    return hessian;
  }

  @Override
  public int patience() {
    return 50 + 4 * fixed.length;
  }

  @Override
  public double resolution() {
    return 1e-6;
  }

  /** Returns the factored Hessian in the effects, at the point that was last evaluated. */
  public StagewiseHessian effectsHessian() {
    return finder.hessian();
  }

  /** Returns the outputs' variances and means, at the point that was last evaluated. */
  public CovarianceSweep covariance() {
    return covariance;
  }
}
