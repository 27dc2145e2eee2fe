package org.otolith.platform.engine.tape;

import java.util.Arrays;
import org.otolith.platform.engine.tape.Stages.Stage;

/**
 * The Hessian H of the objective in the random effects, factored without being formed. Going
 * backwards, each stage takes the Hessian in its effects and incoming nodes, given the next stage's
 * Schur complement, and eliminates its effects: the stagewise Newton method of optimal control.
 * Time and memory are linear in the number of stages.
 */
public final class StagewiseHessian {
  private static final double SMALLEST_PIVOT = 1e-14;

  final Replay replay;
  final Stages stages;
  final StageSweep sweep;

  /** By stage: the rows of the Cholesky factor that belong to its effects. */
  final double[][][] pivotRows;

  /** By stage: the Hessian of all later stages in its outgoing nodes. */
  final double[][][] future;

  /** By stage: the derivatives of its outgoing nodes in its effects and incoming nodes. */
  private final double[][][] jacobian;

  private final double[][] work;
  private double logDeterminant;

  public StagewiseHessian(Replay replay) {
    this.replay = replay;
    stages = new Stages(replay.tape);
    sweep = new StageSweep(replay, stages);
    int count = stages.all.size();
    pivotRows = new double[count][][];
    future = new double[count][][];
    jacobian = new double[count][][];
    work = new double[count][];
    for (int t = 0; t < count; t++) {
      Stage stage = stages.all.get(t);
      int outgoing = stage.outgoing().length;
      pivotRows[t] = new double[stage.effects().length][stage.width()];
      future[t] = new double[outgoing][outgoing];
      jacobian[t] = new double[outgoing][stage.width()];
      work[t] = new double[stage.width()];
    }
  }

  /** Returns the variables that are random effects, in the order of every vector here. */
  public int[] effects() {
    return stages.effects.clone();
  }

  /** Returns the most effects and incoming nodes that any stage has. */
  public int width() {
    return stages.widest;
  }

  /**
   * Factors H plus a ridge on its diagonal, after the replay's forward and reverse sweeps. Returns
   * false, and is then of no use, unless that is positive definite.
   */
  public boolean factor(double ridge) {
    replay.updateCurvature();
    logDeterminant = 0;
    for (int t = stages.all.size() - 1; t >= 0; t--) {
      if (!factor(t, ridge)) {
        return false;
      }
    }
    return true;
  }

  public double logDeterminant() {
    return logDeterminant;
  }

  /** Returns the x with H x = b. */
  public double[] solve(double[] b) {
    for (int t = work.length - 1; t >= 0; t--) {
      Stage stage = stages.all.get(t);
      Arrays.fill(work[t], 0);
      Kernels.gather(b, stage.positions(), work[t]);
      for (int j = 0; j < jacobian[t].length; j++) {
        double passed = work[t + 1][pivotRows[t + 1].length + j];
        Kernels.add(passed, jacobian[t][j], work[t], 0, stage.width());
      }
      Cholesky.substituteForwards(pivotRows[t], pivotRows[t].length, stage.width(), work[t]);
    }
    return substitute();
  }

  /** Returns, for standard normal z, a draw whose covariance is the inverse of H. */
  public double[] colour(double[] z) {
    for (int t = 0; t < work.length; t++) {
      Kernels.gather(z, stages.all.get(t).positions(), work[t]);
    }
    return substitute();
  }

  /**
   * Returns how the effects' mode moves, to first order, along a direction in the other variables.
   *
   * @param direction by variable, with 0 for the effects
   */
  public double[] modeShift(double[] direction) {
    double[] pull = new double[stages.effects.length];
    Kernels.gather(replay.hessianTimes(direction), stages.effects, pull);
    Kernels.scale(-1, pull, pull, pull.length);
    return solve(pull);
  }

  private double[] substitute() {
    double[] x = new double[stages.effects.length];
    for (int t = 0; t < work.length; t++) {
      Stage stage = stages.all.get(t);
      int own = stage.effects().length;
      for (int j = 0; j < stage.incoming(); j++) {
        work[t][own + j] = Kernels.dot(jacobian[t - 1][j], work[t - 1]);
      }
      Cholesky.substituteBackwards(pivotRows[t], own, stage.width(), work[t]);
      for (int i = 0; i < own; i++) {
        x[stage.positions()[i]] = work[t][i];
      }
    }
    return x;
  }

  private boolean factor(int t, double ridge) {
    Stage stage = stages.all.get(t);
    int width = stage.width();
    int own = stage.effects().length;
    for (int s = 0; s < width; s++) {
      Arrays.fill(sweep.tangent[s], 0, width, 0);
      sweep.tangent[s][s] = 1;
    }
    sweep.forward(stage, width);
    for (int j = 0; j < jacobian[t].length; j++) {
      System.arraycopy(sweep.tangent[stage.outgoing()[j]], 0, jacobian[t][j], 0, width);
    }
    sweep.reverse(stage, future[t], width);
    double[][] hessian = sweep.second;
    for (int i = 0; i < own; i++) {
      hessian[i][i] += ridge;
    }
    if (!Cholesky.eliminate(hessian, own, width, SMALLEST_PIVOT)) {
      return false;
    }
    for (int i = 0; i < own; i++) {
      System.arraycopy(hessian[i], 0, pivotRows[t][i], 0, width);
      logDeterminant += 2 * Math.log(hessian[i][i]);
    }
    for (int j = 0; j < stage.incoming(); j++) {
      passBack(hessian[own + j], own, j, future[t - 1]);
    }
    return true;
  }

  private static void passBack(double[] row, int own, int j, double[][] complement) {
    for (int k = j; k < complement.length; k++) {
      complement[j][k] = row[own + k];
      complement[k][j] = row[own + k];
    }
  }
}
