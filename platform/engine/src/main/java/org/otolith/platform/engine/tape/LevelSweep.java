package org.otolith.platform.engine.tape;

import java.util.Arrays;
import org.otolith.api.math.Operation;

/** One thread's sum of terms and its gradient, on {@link Levels}. Sweeping allocates nothing. */
public final class LevelSweep {
  private final Levels levels;

  /** Its length is a power of two: masking an index spares the check of its bounds. */
  private final double[] value;

  private final double[] adjoint;

  /** The derivative of each function in its argument, and of a gamma node in its shape. */
  private final double[] slope;

  private final double[] shapeSlope;
  private final IncompleteGamma gamma = new IncompleteGamma();

  public LevelSweep(Levels levels, double[] variables) {
    this.levels = levels;
    int nodes = levels.offset.length;
    value = Arrays.copyOf(variables, 2 * Integer.highestOneBit(Math.max(1, nodes)));
    adjoint = new double[value.length];
    slope = new double[nodes];
    shapeSlope = new double[nodes];
  }

  /** Sets some variables, and returns the sum of the terms. */
  public double evaluate(int[] variables, double[] at) {
    for (int i = 0; i < variables.length; i++) {
      value[variables[i]] = at[i];
    }
    int first = levels.variables;
    System.arraycopy(levels.offset, first, value, first, levels.offset.length - first);
    for (Levels.Batch batch : levels.batches) {
      switch (batch.kind()) {
        case LINEAR -> addLinear(value, levels.x, levels.owner, batch.from(), batch.to());
        case PRODUCT -> addProducts(batch.from(), batch.to());
        case DOT -> addDot(batch.from(), batch.to());
        case FOUR_DOTS -> addFourDots(batch.from(), batch.to());
        case FUNCTION -> apply(batch.function(), batch.from(), batch.to());
      }
    }
    double sum = 0;
    for (int term : levels.terms) {
      sum += value[term];
    }
    return sum;
  }

  /** Sets some variables, and returns the sum of the terms with its gradient in them. */
  public double evaluate(int[] variables, double[] at, double[] gradient) {
    double sum = evaluate(variables, at);
    Arrays.fill(adjoint, 0, levels.offset.length, 0);
    for (int term : levels.terms) {
      adjoint[term]++;
    }
    for (int b = levels.batches.length - 1; b >= 0; b--) {
      Levels.Batch batch = levels.batches[b];
      switch (batch.kind()) {
        case LINEAR -> addLinear(adjoint, levels.owner, levels.x, batch.from(), batch.to());
        case PRODUCT -> pullProducts(batch.from(), batch.to());
        case DOT -> pullDot(batch.from(), batch.to());
        case FOUR_DOTS -> pullFourDots(batch.from(), batch.to());
        case FUNCTION -> pullFunctions(levels.argument, slope, batch.from(), batch.to());
      }
      if (batch.function() == Operation.GAMMA_CDF) {
        pullFunctions(levels.shape, shapeSlope, batch.from(), batch.to());
      }
    }
    Kernels.gather(adjoint, variables, gradient);
    return sum;
  }

  private void addLinear(double[] v, int[] source, int[] sink, int from, int to) {
    double[] weight = levels.weight;
    int mask = v.length - 1;
    for (int e = from; e < to; e++) {
      v[sink[e] & mask] += weight[e] * v[source[e] & mask];
    }
  }

  private void addProducts(int from, int to) {
    double[] v = value;
    double[] weight = levels.weight;
    int[] owner = levels.owner;
    int[] x = levels.x;
    int[] y = levels.y;
    int mask = v.length - 1;
    for (int e = from; e < to; e++) {
      v[owner[e] & mask] += weight[e] * v[x[e] & mask] * v[y[e] & mask];
    }
  }

  private void pullProducts(int from, int to) {
    double[] v = value;
    double[] a = adjoint;
    double[] weight = levels.weight;
    int[] owner = levels.owner;
    int[] x = levels.x;
    int[] y = levels.y;
    for (int e = from; e < to; e++) {
      int i = x[e];
      int j = y[e];
      double seed = weight[e] * a[owner[e] & (a.length - 1)];
      double first = v[i & (v.length - 1)];
      double second = v[j & (v.length - 1)];
      a[i & (a.length - 1)] += seed * second;
      a[j & (a.length - 1)] += seed * first;
    }
  }

  private void addDot(int from, int to) {
    double[] v = value;
    int[] x = levels.x;
    int[] y = levels.y;
    double sum = 0;
    for (int e = from; e < to; e++) {
      sum += v[x[e] & (v.length - 1)] * v[y[e] & (v.length - 1)];
    }
    v[levels.owner[from]] += sum;
  }

  private void pullDot(int from, int to) {
    double[] v = value;
    double[] a = adjoint;
    int[] x = levels.x;
    int[] y = levels.y;
    double seed = a[levels.owner[from]];
    for (int e = from; e < to; e++) {
      int i = x[e];
      int j = y[e];
      double first = v[i & (v.length - 1)];
      double second = v[j & (v.length - 1)];
      a[i & (a.length - 1)] += seed * second;
      a[j & (a.length - 1)] += seed * first;
    }
  }

  private void addFourDots(int from, int to) {
    double[] v = value;
    int[] x = levels.x;
    int[] y = levels.y;
    int mask = v.length - 1;
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    for (int e = from; e < to; e += 4) {
      double shared = v[y[e] & mask];
      sum0 += v[x[e] & mask] * shared;
      sum1 += v[x[e + 1] & mask] * shared;
      sum2 += v[x[e + 2] & mask] * shared;
      sum3 += v[x[e + 3] & mask] * shared;
    }
    v[levels.owner[from]] += sum0;
    v[levels.owner[from + 1]] += sum1;
    v[levels.owner[from + 2]] += sum2;
    v[levels.owner[from + 3]] += sum3;
  }

  private void pullFourDots(int from, int to) {
    double[] v = value;
    double[] a = adjoint;
    int[] x = levels.x;
    int[] y = levels.y;
    int inValues = v.length - 1;
    int inAdjoints = a.length - 1;
    double seed0 = a[levels.owner[from]];
    double seed1 = a[levels.owner[from + 1]];
    double seed2 = a[levels.owner[from + 2]];
    double seed3 = a[levels.owner[from + 3]];
    for (int e = from; e < to; e += 4) {
      int i0 = x[e];
      int i1 = x[e + 1];
      int i2 = x[e + 2];
      int i3 = x[e + 3];
      double shared = v[y[e] & inValues];
      a[y[e] & inAdjoints] +=
          (seed0 * v[i0 & inValues] + seed1 * v[i1 & inValues])
              + (seed2 * v[i2 & inValues] + seed3 * v[i3 & inValues]);
      a[i0 & inAdjoints] += seed0 * shared;
      a[i1 & inAdjoints] += seed1 * shared;
      a[i2 & inAdjoints] += seed2 * shared;
      a[i3 & inAdjoints] += seed3 * shared;
    }
  }

  private void pullFunctions(int[] argument, double[] derivative, int from, int to) {
    double[] a = adjoint;
    for (int node = from; node < to; node++) {
      double change = a[node] * derivative[node];
      // An infinite derivative of something unused must not give NaN.
      a[argument[node]] += Double.isNaN(change) && a[node] == 0 ? 0 : change;
    }
  }

  private void apply(Operation function, int from, int to) {
    switch (function) {
      case EXP -> exponentials(from, to);
      case RECIPROCAL -> reciprocals(from, to);
      case GAMMA_CDF -> gammas(from, to);
      default -> {
        for (int node = from; node < to; node++) {
          double x = value[levels.argument[node]];
          value[node] = function.apply(x, 0);
          slope[node] = Derivatives.first(function, x, value[node]);
        }
      }
    }
  }

  private void exponentials(int from, int to) {
    for (int node = from; node < to; node++) {
      value[node] = Math.exp(value[levels.argument[node]]);
    }
    System.arraycopy(value, from, slope, from, to - from);
  }

  private void reciprocals(int from, int to) {
    for (int node = from; node < to; node++) {
      double reciprocal = 1 / value[levels.argument[node]];
      value[node] = reciprocal;
      slope[node] = -reciprocal * reciprocal;
    }
  }

  private void gammas(int from, int to) {
    for (int node = from; node < to; node++) {
      gamma.evaluate(value[levels.argument[node]], value[levels.shape[node]]);
      value[node] = gamma.value;
      slope[node] = gamma.dx;
      shapeSlope[node] = gamma.da;
    }
  }
}
