package org.otolith.platform.engine.search;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.otolith.api.math.Special;
import org.otolith.platform.engine.tape.CovarianceSweep;
import org.otolith.platform.engine.tape.Replay;
import org.otolith.platform.engine.tape.StagewiseHessian;

/**
 * The Laplace approximation to minus the log marginal likelihood: J + ln det H / 2 - n ln(2 pi) / 2
 * at the mode of n random effects. Its gradient is exact, and its Hessian comes from differences of
 * that. Where there is no mode it is NaN, from which a search steps back.
 */
public final class LaplaceObjective implements Objective {
  private static final double DIFFERENCE_STEP = 1e-3;

  /** From this many fixed effects, a {@link MarginalHessian} saves time that matters. */
  private static final int MANY = 20;

  private final Replay replay;
  private final int[] fixed;
  private final int[] effects;
  private final IntPredicate shapesDeterminant;
  private final ModeFinder finder;
  private final CovarianceSweep covariance;

  /** The mode at the last accepted point, from which every inner search starts. */
  private double[] anchor;

  private boolean atMode;
  private int failures;

  public LaplaceObjective(Replay replay, int[] fixed) {
    this(replay, fixed, i -> true);
  }

  /**
   * Makes an objective that knows which fixed effects shape the determinant.
   *
   * @param shapesDeterminant true of variances and their like, by place among the fixed effects
   */
  public LaplaceObjective(Replay replay, int[] fixed, IntPredicate shapesDeterminant) {
    this.shapesDeterminant = shapesDeterminant;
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
    atMode = !Double.isNaN(joint);
    if (!atMode) {
      failures++;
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
    Optional<double[][]> quick =
        x.length < MANY || !atMode
            ? Optional.empty()
            : new MarginalHessian(replay, fixed, finder.hessian()).whole(covariance);
    double[][] hessian = quick.orElseGet(() -> centralDifferences(x));
    evaluate(x, new double[x.length]);
    return hessian;
  }

  private double[][] centralDifferences(double[] x) {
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
    return hessian;
  }

  /** Leaves the determinant's curvature out where it matters little, and so needs no new mode. */
  @Override
  public Optional<double[][]> roughHessian(double[] x, double[] gradient) {
    int n = x.length;
    int[] exact = IntStream.range(0, n).filter(shapesDeterminant).toArray();
    double[][] hessian =
        exact.length == n
            ? new double[n][n]
            : new MarginalHessian(replay, fixed, finder.hessian()).profile();
    for (int i : exact) {
      double[] moved = x.clone();
      moved[i] += DIFFERENCE_STEP;
      double[] column = new double[n];
      evaluate(moved, column);
      for (int j = 0; j < n; j++) {
        hessian[i][j] = (column[j] - gradient[j]) / DIFFERENCE_STEP;
        hessian[j][i] = hessian[i][j];
      }
    }
    evaluate(x, new double[n]);
    return Optional.of(hessian);
  }

  /** Says that the next inner search starts far from any mode. */
  public void startAfresh() {
    finder.startAfresh();
  }

  /** Makes later values less noisy and more costly, by {@link ModeFinder#polishModes}. */
  public void polishModes() {
    finder.polishModes();
  }

  /** Returns how many evaluations have found no mode. */
  public int failures() {
    return failures;
  }

  @Override
  public boolean hasPits() {
    return true;
  }

  @Override
  public int patience() {
    return 20;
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
