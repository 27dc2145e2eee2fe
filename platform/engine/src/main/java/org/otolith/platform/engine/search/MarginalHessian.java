package org.otolith.platform.engine.search;

import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.platform.engine.tape.BlockSweep;
import org.otolith.platform.engine.tape.CovarianceSweep;
import org.otolith.platform.engine.tape.Kernels;
import org.otolith.platform.engine.tape.Replay;
import org.otolith.platform.engine.tape.StagewiseHessian;

/**
 * The Hessian of the Laplace approximation in its two parts, neither of which searches for a mode.
 * That of the joint objective, with the mode following, is exact. That of half the log determinant
 * is from differences of its gradient, along lines on which the mode follows to first order.
 */
final class MarginalHessian {
  private static final double STEP = 1e-6;

  /** How far, as a correlation, the differences may be from symmetric. */
  private static final double ASYMMETRY = 1e-5;

  /** An asymmetry below this is rounding, even between parameters on a plateau. */
  private static final double ROUNDING = 1e-7;

  private final Replay replay;
  private final int[] fixed;
  private final int[] effects;
  private final StagewiseHessian inner;
  private final double[][] profile;

  /** By fixed effect: the derivative of the mode. */
  private final double[][] shifts;

  /** Works out the first part, from a replay at the mode with its Hessian factored there. */
  MarginalHessian(Replay replay, int[] fixed, StagewiseHessian inner) {
    this.replay = replay;
    this.fixed = fixed;
    this.inner = inner;
    effects = inner.effects();
    int n = fixed.length;
    int[] all = IntStream.concat(IntStream.of(fixed), IntStream.of(effects)).toArray();
    double[][] joint = new BlockSweep(replay).hessian(all, n);
    double[][] mixed = new double[n][effects.length];
    shifts = new double[n][];
    profile = new double[n][n];
    for (int i = 0; i < n; i++) {
      System.arraycopy(joint[i], n, mixed[i], 0, effects.length);
      shifts[i] = inner.solve(mixed[i]);
      Kernels.scale(-1, shifts[i], shifts[i], effects.length);
      for (int j = 0; j <= i; j++) {
        profile[i][j] = joint[i][j] + Kernels.dot(mixed[j], shifts[i]);
        profile[j][i] = profile[i][j];
      }
    }
  }

  /** Returns the first part. */
  double[][] profile() {
    return profile;
  }

  /**
   * Returns the sum of both parts, unless the differences prove inexact, as they are beside a tiny
   * SD. The replay is left elsewhere.
   */
  Optional<double[][]> whole(CovarianceSweep covariance) {
    double[] x = replay.get(fixed);
    double[] mode = replay.get(effects);
    double[] here = determinantSlope(covariance);
    double[][] bends = new double[x.length][];
    double[][] hessian = new double[x.length][x.length];
    for (int i = 0; i < x.length; i++) {
      double step = STEP * Math.max(1, Math.abs(x[i]) / 10);
      double[] moved = mode.clone();
      Kernels.add(step, shifts[i], moved, 0, moved.length);
      replay.set(fixed, x);
      replay.set(fixed[i], x[i] + step);
      replay.set(effects, moved);
      replay.forward();
      replay.reverse();
      if (!inner.factor(0)) {
        return Optional.empty();
      }
      bends[i] = determinantSlope(covariance);
      Kernels.combine(1 / step, bends[i], -1 / step, here, bends[i], x.length);
      for (int j = i; j >= 0; j--) {
        hessian[i][j] = profile[i][j] + 0.5 * (bends[i][j] + bends[j][i]);
        hessian[j][i] = hessian[i][j];
        double size = Math.sqrt(Math.abs(hessian[i][i] * hessian[j][j]));
        if (!(Math.abs(bends[i][j] - bends[j][i]) < ASYMMETRY * size + ROUNDING)) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(hessian);
  }

  private double[] determinantSlope(CovarianceSweep covariance) {
    covariance.run();
    return covariance.determinantGradient(fixed);
  }
}
