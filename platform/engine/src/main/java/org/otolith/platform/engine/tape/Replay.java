package org.otolith.platform.engine.tape;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.otolith.api.math.Operation;

/** One thread's values and derivatives on a tape. Replaying allocates nothing. */
public final class Replay {
  private static final int BLOCK = 256;

  final Tape tape;
  final double[] value;

  /** The derivative of the objective in each node, after {@link #reverse}. */
  final double[] adjoint;

  /** The derivative of each edge's owner in its argument. */
  final double[] partial;

  /** The second derivative along each edge, after {@link #updateCurvature}. */
  final double[] curvature;

  final IncompleteGamma gamma = new IncompleteGamma();
  private final double[] weight;
  private double @Nullable [] tangent;
  private double @Nullable [] second;
  private boolean curvatureCurrent;

  public Replay(Tape tape, double[] variables) {
    this.tape = tape;
    value = new double[tape.nodes];
    System.arraycopy(variables, 0, value, 0, tape.variables);
    adjoint = new double[tape.nodes];
    partial = tape.coefficient.clone();
    curvature = tape.coefficient.clone();
    weight = new double[tape.terms.length];
    Arrays.fill(weight, 1);
  }

  public void set(int variable, double to) {
    value[variable] = to;
  }

  public void set(int[] variables, double[] to) {
    for (int i = 0; i < variables.length; i++) {
      value[variables[i]] = to[i];
    }
  }

  /** Returns the current values of some variables. */
  public double[] get(int[] variables) {
    return Kernels.gather(value, variables, new double[variables.length]);
  }

  /** Returns the current values of all variables. */
  public double[] variables() {
    return Arrays.copyOf(value, tape.variables);
  }

  /** Sets a term's multiplier in the objective, which is 1 at first; 0 leaves it out. */
  public void weigh(int term, double multiplier) {
    weight[term] = multiplier;
  }

  public double term(int index) {
    return value[tape.terms[index]];
  }

  public double output(int index) {
    return value[tape.outputs[index]];
  }

  /** Works out every node and its first derivatives, and returns the weighted sum of the terms. */
  public double forward() {
    // Short calls get compiled sooner than one long loop, which matters to a cold start.
    for (int from = tape.variables; from < tape.nodes; from += BLOCK) {
      forward(from, Math.min(from + BLOCK, tape.nodes));
    }
    curvatureCurrent = false;
    double sum = 0;
    for (int k = 0; k < weight.length; k++) {
      sum += weight[k] == 0 ? 0 : weight[k] * value[tape.terms[k]];
    }
    return sum;
  }

  /** Works out the objective's derivative in every node, after {@link #forward}. */
  public void reverse() {
    Arrays.fill(adjoint, 0);
    for (int k = 0; k < weight.length; k++) {
      adjoint[tape.terms[k]] += weight[k];
    }
    pullBack(adjoint);
  }

  /** Sets some variables, and returns the objective with its gradient in them. */
  public double evaluate(int[] variables, double[] at, double[] gradient) {
    set(variables, at);
    double objective = forward();
    reverse();
    Kernels.gather(adjoint, variables, gradient);
    return objective;
  }

  /** Returns an output's gradient in some variables, after {@link #forward}. */
  public double[] outputGradient(int output, int[] variables) {
    double[] seeds = new double[tape.nodes];
    seeds[tape.outputs[output]] = 1;
    pullBack(seeds);
    return Kernels.gather(seeds, variables, new double[variables.length]);
  }

  /** Passes derivatives, given by node, down to every node before. */
  void pullBack(double[] seeds) {
    for (int to = tape.owner.length; to > 0; to -= BLOCK) {
      pullBack(seeds, Math.max(to - BLOCK, 0), to);
    }
  }

  /** Returns each node's derivative along a direction in the variables. The array is reused. */
  double[] pushForward(double[] direction) {
    double[] along = tangent != null ? tangent : new double[tape.nodes];
    tangent = along;
    Arrays.fill(along, 0);
    System.arraycopy(direction, 0, along, 0, tape.variables);
    for (int e = 0; e < partial.length; e++) {
      double change = along[tape.argument[e]];
      if (change != 0) {
        along[tape.owner[e]] += partial[e] * change;
      }
    }
    return along;
  }

  /** Returns the Hessian times a direction in the variables, by variable. The array is reused. */
  double[] hessianTimes(double[] direction) {
    updateCurvature();
    double[] along = pushForward(direction);
    double[] product = second != null ? second : new double[tape.nodes];
    second = product;
    Arrays.fill(product, 0);
    for (int e = 0; e < partial.length; e++) {
      double multiplier = adjoint[tape.owner[e]];
      if (tape.partner[e] >= 0 && multiplier != 0) {
        product[tape.argument[e]] += multiplier * curvature[e] * along[tape.partner[e]];
      }
    }
    pullBack(product);
    return product;
  }

  void updateCurvature() {
    if (!curvatureCurrent) {
      for (int from = tape.variables; from < tape.nodes; from += BLOCK) {
        updateCurvature(from, Math.min(from + BLOCK, tape.nodes));
      }
      curvatureCurrent = true;
    }
  }

  /** Leaves every derivative of a gamma node in {@link #gamma}. */
  void differentiateGamma(int node) {
    int e = tape.firstEdge[node];
    gamma.evaluateAll(value[tape.argument[e]], value[tape.argument[e + 1]]);
  }

  private void updateCurvature(int from, int to) {
    for (int node = from; node < to; node++) {
      if (tape.code[node] == Tape.QUADRATIC) {
        continue;
      }
      int e = tape.firstEdge[node];
      Operation operation = Tape.OPERATIONS[tape.code[node]];
      if (operation == Operation.GAMMA_CDF) {
        differentiateGamma(node);
        curvature[e] = gamma.dxx;
        curvature[e + 1] = gamma.daa;
        curvature[e + 2] = gamma.dxa;
        curvature[e + 3] = gamma.dxa;
      } else {
        curvature[e] =
            Derivatives.second(operation, value[tape.argument[e]], value[node], partial[e]);
      }
    }
  }

  private void forward(int from, int to) {
    double[] v = value;
    int[] argument = tape.argument;
    double[] coefficient = tape.coefficient;
    int e = tape.firstEdge[from];
    for (int node = from; node < to; node++) {
      int end = tape.firstEdge[node + 1];
      if (tape.code[node] == Tape.QUADRATIC) {
        double sum = tape.offset[node];
        for (int products = tape.firstProduct[node]; e < products; e++) {
          sum += coefficient[e] * v[argument[e]];
        }
        for (; e < end; e += 2) {
          double x = v[argument[e]];
          double scaledY = coefficient[e] * v[argument[e + 1]];
          partial[e] = scaledY;
          partial[e + 1] = coefficient[e] * x;
          sum += x * scaledY;
        }
        v[node] = sum;
      } else {
        v[node] = apply(Tape.OPERATIONS[tape.code[node]], v[argument[e]], e);
        e = end;
      }
    }
  }

  /** The commonest operations are spelled out, to spare them two dispatches. */
  private double apply(Operation operation, double x, int edge) {
    double result;
    if (operation == Operation.EXP) {
      result = Math.exp(x);
      partial[edge] = result;
    } else if (operation == Operation.LOG) {
      result = Math.log(x);
      partial[edge] = 1 / x;
    } else if (operation == Operation.RECIPROCAL) {
      result = 1 / x;
      partial[edge] = -result * result;
    } else {
      result = applyRarer(operation, x, edge);
    }
    return result;
  }

  private double applyRarer(Operation operation, double x, int edge) {
    if (operation == Operation.GAMMA_CDF) {
      gamma.evaluate(x, value[tape.argument[edge + 1]]);
      partial[edge] = gamma.dx;
      partial[edge + 1] = gamma.da;
      return gamma.value;
    }
    double result = operation.apply(x, 0);
    partial[edge] = Derivatives.first(operation, x, result);
    return result;
  }

  private void pullBack(double[] seeds, int from, int to) {
    int[] owner = tape.owner;
    int[] argument = tape.argument;
    for (int e = to - 1; e >= from; e--) {
      double seed = seeds[owner[e]];
      if (seed != 0) { // An infinite derivative of something unused must not give NaN.
        seeds[argument[e]] += seed * partial[e];
      }
    }
  }
}
