package org.otolith.platform.engine.tape;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.otolith.api.math.Operation;
import org.otolith.platform.engine.tape.Stages.Stage;

/**
 * What follows from treating the random effects as normal with covariance S, the inverse of their
 * factored Hessian H: the gradient of ln det H, and each output's variance and mean.
 *
 * <p>Going forwards, each stage is differentiated along the columns of a square root of its
 * marginal covariance, so that the dot product of two nodes' tangents is their covariance. Each
 * node also carries its <i>drift</i>, the trace of S times its own Hessian. The drift of the
 * objective is tr(S H), whose derivative with S held still is that of ln det H.
 */
public final class CovarianceSweep {
  private final StagewiseHessian hessian;
  private final Replay replay;
  private final Tape tape;
  private final Stages stages;
  private final StageSweep sweep;
  private final double[] drift;

  /** Half the derivative of ln det H in each node. */
  private final double[] sensitivity;

  private final double[] variance;

  /** A lower triangular square root of the covariance of the nodes between two stages. */
  private final double[][] root;

  private final double[][] basis;
  private double[] skew = {};
  private int directions;

  public CovarianceSweep(StagewiseHessian hessian) {
    this.hessian = hessian;
    replay = hessian.replay;
    tape = replay.tape;
    stages = hessian.stages;
    sweep = hessian.sweep;
    drift = new double[tape.nodes];
    sensitivity = new double[tape.nodes];
    variance = new double[tape.outputs.length];
    int crossing = stages.all.stream().mapToInt(Stage::incoming).max().orElse(0);
    root = new double[crossing][stages.widest];
    basis = new double[crossing][stages.widest];
  }

  /** Sweeps the stages, after the Hessian has been factored without a ridge at the mode. */
  public void run() {
    Arrays.fill(sensitivity, 0);
    int rank = 0;
    for (int t = 0; t < stages.all.size(); t++) {
      Stage stage = stages.all.get(t);
      directions = rank + stage.effects().length;
      seed(stage, hessian.pivotRows[t], rank);
      sweep.forward(stage, directions);
      sweep.reverse(stage, hessian.future[t], directions);
      for (int node = stage.firstNode(); node < stage.endNode(); node++) {
        visit(node, sweep.second[stage.slot(node)]);
      }
      for (int k = 0; k < stage.outputs().length; k++) {
        variance[stage.outputs()[k]] = covariance(stage.outputSlots()[k], stage.outputSlots()[k]);
      }
      rank = triangulate(stage.outgoing());
    }
    replay.pullBack(sensitivity);
    // The mode is inexact by a Newton step, which the objective's own gradient here makes up for.
    skew = solve(effect -> sensitivity[effect] + replay.adjoint[effect]);
  }

  /** Returns, by variable, the inverse of H times a vector in the effects. */
  private double[] solve(IntToDoubleFunction byEffect) {
    double[] solved = hessian.solve(Arrays.stream(stages.effects).mapToDouble(byEffect).toArray());
    double[] byVariable = new double[tape.variables];
    for (int i = 0; i < solved.length; i++) {
      byVariable[stages.effects[i]] = solved[i];
    }
    return byVariable;
  }

  /** Returns the gradient of ln det H / 2 alone in other variables, with the mode following. */
  public double[] determinantGradient(int[] variables) {
    double[] implicit = replay.hessianTimes(solve(effect -> sensitivity[effect]));
    return Arrays.stream(variables).mapToDouble(v -> sensitivity[v] - implicit[v]).toArray();
  }

  /** Gives the gradient of objective + ln det H / 2 in other variables, with the mode following. */
  public void gradient(int[] variables, double[] gradient) {
    double[] implicit = replay.hessianTimes(skew);
    for (int i = 0; i < variables.length; i++) {
      int v = variables[i];
      gradient[i] = replay.adjoint[v] + sensitivity[v] - implicit[v];
    }
  }

  /** Returns each output's variance over the random effects, by the delta method. */
  public double[] variances() {
    return variance.clone();
  }

  /**
   * Returns each output's mean over the random effects by the epsilon method: the derivative of the
   * Laplace approximation in epsilon, were epsilon times the output added to the objective.
   */
  public double[] means() {
    double[] along = replay.pushForward(skew);
    double[] means = new double[variance.length];
    for (int k = 0; k < means.length; k++) {
      int node = tape.outputs[k];
      means[k] = replay.value[node] + 0.5 * drift[node] - along[node];
    }
    return means;
  }

  /** The incoming nodes bring their own directions, and each effect adds one. */
  private void seed(Stage stage, double[][] pivotRows, int rank) {
    int own = pivotRows.length;
    for (int j = 0; j < stage.incoming(); j++) {
      System.arraycopy(root[j], 0, sweep.tangent[own + j], 0, rank);
      Arrays.fill(sweep.tangent[own + j], rank, directions, 0);
    }
    for (int i = own - 1; i >= 0; i--) {
      double[] row = sweep.tangent[i];
      Arrays.fill(row, 0, directions, 0);
      row[rank + i] = 1;
      for (int j = i + 1; j < stage.width(); j++) {
        Kernels.add(-pivotRows[i][j], sweep.tangent[j], row, 0, directions);
      }
      Kernels.scale(1 / pivotRows[i][i], row, row, directions);
    }
  }

  /**
   * Works out a node's drift, and how its local derivatives' dependence on values moves tr(S H).
   */
  private void visit(int node, double[] second) {
    double multiplier = replay.adjoint[node];
    double sum = 0;
    double shared = 0;
    for (int e = tape.firstEdge[node]; e < tape.firstEdge[node + 1]; e++) {
      int slot = stages.argumentSlot[e];
      if (slot < 0) {
        continue;
      }
      double inherited = drift[tape.argument[e]];
      sum += replay.partial[e] * inherited;
      if (tape.partner[e] < 0) {
        continue;
      }
      double bend = replay.curvature[e];
      double pull =
          0.5 * multiplier * inherited + Kernels.dot(second, sweep.tangent[slot], 0, directions);
      sensitivity[tape.partner[e]] += pull == 0 ? 0 : bend * pull;
      boolean mirrored =
          tape.code[node] == Tape.QUADRATIC && ((e - tape.firstProduct[node]) & 1) == 1;
      // A product's first edge leaves its covariance for the second, unless it was skipped above.
      int partner = stages.partnerSlot[e];
      shared = mirrored && partner >= 0 ? shared : covariance(slot, partner);
      sum += bend * shared;
    }
    drift[node] = sum;
    if (tape.code[node] != Tape.QUADRATIC && multiplier != 0) {
      addThirdOrder(node, 0.5 * multiplier, shared);
    }
  }

  private void addThirdOrder(int node, double weight, double argumentVariance) {
    int e = tape.firstEdge[node];
    int x = tape.argument[e];
    Operation operation = Tape.OPERATIONS[tape.code[node]];
    if (operation != Operation.GAMMA_CDF) {
      double third =
          Derivatives.third(operation, replay.value[x], replay.value[node], replay.partial[e]);
      sensitivity[x] += weight * third * argumentVariance;
      return;
    }
    replay.differentiateGamma(node);
    IncompleteGamma p = replay.gamma;
    double xx = covariance(stages.argumentSlot[e], stages.argumentSlot[e]);
    double xa = covariance(stages.argumentSlot[e], stages.argumentSlot[e + 1]);
    double aa = covariance(stages.argumentSlot[e + 1], stages.argumentSlot[e + 1]);
    sensitivity[x] += weight * (p.dxxx * xx + 2 * p.dxxa * xa + p.dxaa * aa);
    sensitivity[tape.argument[e + 1]] += weight * (p.dxxa * xx + 2 * p.dxaa * xa + p.daaa * aa);
  }

  private double covariance(int slot, int other) {
    return slot < 0 || other < 0
        ? 0
        : Kernels.dot(sweep.tangent[slot], sweep.tangent[other], 0, directions);
  }

  /**
   * Restates the outgoing tangents in as few directions as they span, by modified Gram-Schmidt, and
   * returns how many those are.
   */
  private int triangulate(int[] outgoing) {
    int rank = 0;
    for (int j = 0; j < outgoing.length; j++) {
      double[] rest = basis[rank];
      System.arraycopy(sweep.tangent[outgoing[j]], 0, rest, 0, directions);
      double length = Math.sqrt(Kernels.dot(rest, rest, 0, directions));
      Arrays.fill(root[j], 0);
      double remaining = project(rest, rank, root[j]);
      if (remaining < 0.1 * length) {
        // What is left is partly rounding. A second pass keeps the basis orthogonal, and so
        // complete.
        remaining = project(rest, rank, root[j]);
      }
      if (remaining > 1e-13 * length && rank < directions) {
        root[j][rank++] = remaining;
        Kernels.scale(1 / remaining, rest, rest, directions);
      }
    }
    return rank;
  }

  /**
   * Moves a vector's parts along the basis into its coefficients, and returns the length of the
   * rest.
   */
  private double project(double[] rest, int rank, double[] coefficients) {
    for (int k = 0; k < rank; k++) {
      double part = Kernels.dot(rest, basis[k], 0, directions);
      coefficients[k] += part;
      Kernels.add(-part, basis[k], rest, 0, directions);
    }
    return Math.sqrt(Kernels.dot(rest, rest, 0, directions));
  }
}
