package org.otolith.platform.engine.tape;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Derivatives along a block of directions at once, over a whole tape: the dense Hessian, and the
 * delta method. Nodes that a block does not reach cost nothing.
 */
public final class BlockSweep {
  private static final int WIDEST = 64;
  private static final int NARROWEST = 16;

  /** A large tape takes narrower blocks, to keep its rows within this many numbers. */
  private static final int MOST_NUMBERS = 4_000_000;

  /** A sweep's rows run to megabytes. Reusing them spares the collector most of its work. */
  private static final ThreadLocal<SoftReference<double[][]>> ROWS =
      ThreadLocal.withInitial(() -> new SoftReference<>(null));

  private final Replay replay;
  private final Tape tape;

  /** Each node's derivatives along the block, where {@link #reached}. */
  private double[][] tangent = {};

  private final boolean[] reached;

  /** The derivatives of each node's adjoint, while they are being summed. */
  private final double[][] second;

  private final boolean[] summing;
  private final ArrayDeque<double[]> spare = new ArrayDeque<>();
  private final int rowLength;
  private int width;

  public BlockSweep(Replay replay) {
    this.replay = replay;
    tape = replay.tape;
    int affordable = Integer.highestOneBit(MOST_NUMBERS / Math.max(1, tape.nodes));
    rowLength = Math.max(NARROWEST, Math.min(WIDEST, affordable));
    second = new double[tape.nodes][];
    reached = new boolean[tape.nodes];
    summing = new boolean[tape.nodes];
  }

  /**
   * Returns the Hessian in some variables, after the replay's forward and reverse sweeps. It is
   * quickest when they come in order of time.
   */
  public double[][] hessian(int[] variables) {
    return hessian(variables, variables.length);
  }

  /** Returns only the first rows of that Hessian. */
  public double[][] hessian(int[] variables, int rows) {
    replay.updateCurvature();
    int n = variables.length;
    double[][] hessian = new double[rows][n];
    int[] latest = latestVariables(variables);
    for (int from = 0; from < rows; from += width) {
      startBlock(rows - from);
      for (int j = 0; j < width; j++) {
        seed(variables[from + j])[j] = 1;
      }
      forward();
      for (int node = tape.nodes - 1; node >= tape.variables; node--) {
        if (latest[node] >= from) {
          reverse(node, latest, from);
        }
      }
      for (int i = from; i < n; i++) {
        double[] row = second[variables[i]];
        for (int j = from; summing[variables[i]] && j < from + width && j <= i; j++) {
          hessian[j][i] = row[j - from];
          if (i < rows) {
            hessian[i][j] = row[j - from];
          }
        }
        release(variables[i]);
      }
    }
    return hessian;
  }

  /**
   * Returns the variance of each output by the delta method, after the replay's forward sweep.
   *
   * @param factor a row for each of the variables, such that their covariance is factor factor'
   */
  public double[] variances(int[] variables, double[][] factor) {
    double[] variances = new double[tape.outputs.length];
    int columns = factor.length == 0 ? 0 : factor[0].length;
    for (int from = 0; from < columns; from += width) {
      startBlock(columns - from);
      for (int i = 0; i < variables.length; i++) {
        if (Kernels.dot(factor[i], factor[i], from, from + width) != 0) {
          System.arraycopy(factor[i], from, seed(variables[i]), 0, width);
        }
      }
      forward();
      for (int k = 0; k < variances.length; k++) {
        int node = tape.outputs[k];
        variances[k] += reached[node] ? Kernels.dot(tangent[node], tangent[node], 0, width) : 0;
      }
    }
    return variances;
  }

  /** Returns the last of the variables that each node depends on, or -1. */
  private int[] latestVariables(int[] variables) {
    int[] latest = new int[tape.nodes];
    Arrays.fill(latest, -1);
    for (int i = 0; i < variables.length; i++) {
      latest[variables[i]] = i;
    }
    for (int e = 0; e < tape.owner.length; e++) {
      latest[tape.owner[e]] = Math.max(latest[tape.owner[e]], latest[tape.argument[e]]);
    }
    return latest;
  }

  private void startBlock(int remaining) {
    double[][] kept = ROWS.get().get();
    tangent = kept == null ? new double[0][] : kept;
    if (tangent.length < tape.nodes) {
      tangent = Arrays.copyOf(tangent, tape.nodes);
      ROWS.set(new SoftReference<>(tangent));
    }
    width = Math.min(rowLength, remaining);
    Arrays.fill(reached, false);
  }

  private double[] seed(int variable) {
    double[] row = reach(variable);
    Arrays.fill(row, 0);
    return row;
  }

  private double[] reach(int node) {
    if (tangent[node] == null || tangent[node].length < rowLength) {
      tangent[node] = new double[rowLength];
    }
    reached[node] = true;
    return tangent[node];
  }

  private void forward() {
    for (int node = tape.variables; node < tape.nodes; node++) {
      forward(node);
    }
  }

  private void forward(int node) {
    for (int e = tape.firstEdge[node]; e < tape.firstEdge[node + 1]; e++) {
      int argument = tape.argument[e];
      if (!reached[argument]) {
        continue;
      }
      if (reached[node]) {
        Kernels.add(replay.partial[e], tangent[argument], tangent[node], 0, width);
      } else {
        Kernels.scale(replay.partial[e], tangent[argument], reach(node), width);
      }
    }
  }

  /** By symmetry, only arguments that depend on this block's variables or later ones matter. */
  private void reverse(int node, int[] latest, int from) {
    double multiplier = replay.adjoint[node];
    for (int e = tape.firstEdge[node]; e < tape.firstEdge[node + 1]; e++) {
      int partner = tape.partner[e];
      boolean curved = partner >= 0 && reached[partner] && multiplier != 0;
      if (latest[tape.argument[e]] < from || !(curved || summing[node])) {
        continue;
      }
      double bend = multiplier * replay.curvature[e];
      if (!summing[tape.argument[e]]) {
        begin(claim(tape.argument[e]), node, e, curved ? tangent[partner] : null, bend);
        continue;
      }
      double[] target = second[tape.argument[e]];
      if (!curved) {
        Kernels.add(replay.partial[e], second[node], target, 0, width);
      } else if (summing[node]) {
        Kernels.add(replay.partial[e], second[node], bend, tangent[partner], target, width);
      } else {
        Kernels.add(bend, tangent[partner], target, 0, width);
      }
    }
    release(node);
  }

  /** Writes an edge's contribution as the first of a row, which spares clearing it. */
  private void begin(double[] row, int node, int edge, double @Nullable [] partner, double bend) {
    if (partner == null) {
      Kernels.scale(replay.partial[edge], second[node], row, width);
    } else if (summing[node]) {
      Kernels.combine(replay.partial[edge], second[node], bend, partner, row, width);
    } else {
      Kernels.scale(bend, partner, row, width);
    }
  }

  /** Rows are recycled as soon as they are passed on, which keeps them in the cache. */
  private double[] claim(int node) {
    second[node] = spare.isEmpty() ? new double[rowLength] : spare.pop();
    summing[node] = true;
    return second[node];
  }

  private void release(int node) {
    if (summing[node]) {
      spare.push(second[node]);
      summing[node] = false;
    }
  }
}
