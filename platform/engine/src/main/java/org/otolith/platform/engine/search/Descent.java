package org.otolith.platform.engine.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.otolith.platform.engine.tape.Kernels;

/**
 * Limited-memory BFGS within bounds, on top of a preconditioner such as an earlier exact Hessian.
 * It holds the current point.
 */
final class Descent {
  private static final int MEMORY = 40;
  private static final int MOST_LEAPS = 5;

  /**
   * Long early steps jump into poor local optima, so the limit grows only while it is in the way.
   */
  private static final double LEAST_RADIUS = 0.5;

  final double[] x;
  final double[] gradient;
  double value;

  /** The last step's predicted fall, doubled: the squared distance to go, in standard errors. */
  double decrement = Double.POSITIVE_INFINITY;

  private final SmoothFunction function;
  private final Box box;
  private final int size;
  private final List<Pair> history = new ArrayList<>();
  private final double[] trial;
  private final double[] trialGradient;
  private @Nullable UnaryOperator<double[]> preconditioner;
  private double scaling = 1;
  private double radius = LEAST_RADIUS;

  /**
   * How many steps in a row were cut short although the slope was steepening: the mark of a pit.
   */
  private int cornered;

  private int leaps;

  private boolean functionIsHere = true;

  /** A step, the change that it made in the gradient, and their dot product. */
  private record Pair(double[] step, double[] change, double curvature) {}

  Descent(SmoothFunction function, Box box, double[] start) {
    this.function = function;
    this.box = box;
    size = start.length;
    x = box.clamp(start);
    gradient = new double[size];
    trial = new double[size];
    trialGradient = new double[size];
    value = function.evaluate(x, gradient);
    if (isFinite()) {
      function.accept();
    }
  }

  /** Returns how far one step may move a coordinate. */
  double reach(int i) {
    return radius * (1 + 0.05 * Math.abs(x[i]));
  }

  boolean isFinite() {
    return Double.isFinite(value) && Double.isFinite(Kernels.largest(gradient));
  }

  /** Returns whether a coordinate rests on a bound that the gradient presses it against. */
  boolean isPinned(int i) {
    return box.blocks(i, x[i], -gradient[i]);
  }

  /** Returns the gradient, with 0 for the pinned coordinates. */
  double[] freeGradient() {
    return unpinned(gradient.clone());
  }

  /** Starts afresh from an approximation to the inverse Hessian. */
  void precondition(UnaryOperator<double[]> inverseHessian) {
    preconditioner = inverseHessian;
    history.clear();
  }

  /** Leaves the function evaluated at the current point, which a failed step does not. */
  void settle() {
    if (!functionIsHere) {
      function.evaluate(x, trialGradient);
      functionIsHere = true;
    }
  }

  /** Takes one step, unless the decrement is already below a tolerance or no step helps. */
  boolean step(double tolerance) {
    double[] direction = direction();
    decrement = -Kernels.dot(direction, gradient);
    if (decrement > tolerance && search(direction)) {
      return true;
    }
    if (history.isEmpty() || (decrement >= 0 && decrement <= tolerance)) {
      return false;
    }
    history.clear();
    return step(tolerance);
  }

  private double[] unpinned(double[] vector) {
    for (int i = 0; i < size; i++) {
      vector[i] = isPinned(i) ? 0 : vector[i];
    }
    return vector;
  }

  /** The two-loop recursion of Nocedal (1980). */
  private double[] direction() {
    double[] q = freeGradient();
    double[] alpha = new double[history.size()];
    for (int k = alpha.length - 1; k >= 0; k--) {
      Pair pair = history.get(k);
      alpha[k] = Kernels.dot(pair.step, q) / pair.curvature;
      Kernels.add(-alpha[k], pair.change, q, 0, size);
    }
    if (preconditioner != null) {
      q = preconditioner.apply(q);
    } else {
      Kernels.scale(alpha.length > 0 ? scaling : 0.1 / (1e-3 + Kernels.largest(q)), q, q, size);
    }
    for (int k = 0; k < alpha.length; k++) {
      Pair pair = history.get(k);
      Kernels.add(alpha[k] - Kernels.dot(pair.change, q) / pair.curvature, pair.step, q, 0, size);
    }
    for (int i = 0; i < size; i++) {
      q[i] = isPinned(i) || box.blocks(i, x[i], -q[i]) ? 0 : -q[i];
    }
    return q;
  }

  /** Backtracks along the direction, projected into the box, and lengthens a step that is short. */
  private boolean search(double[] direction) {
    double longest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      longest = Math.min(longest, reach(i) / Math.abs(direction[i]));
    }
    double length = Math.min(1, longest);
    double noise = 1e-11 * (1e3 + Math.abs(value));
    boolean backedOff = false;
    for (int attempt = 0; attempt < 20; attempt++) {
      double slope = 0;
      for (int i = 0; i < size; i++) {
        trial[i] = box.clamp(i, x[i] + length * direction[i]);
        slope += (trial[i] - x[i]) * gradient[i];
      }
      double trialValue = slope < 0 ? function.evaluate(trial, trialGradient) : Double.NaN;
      functionIsHere = false;
      double endSlope = 0;
      for (int i = 0; i < size; i++) {
        endSlope += (trial[i] - x[i]) * trialGradient[i];
      }
      // Where the change is lost in rounding, the slopes at both ends measure it better.
      double change = trialValue - value;
      change = Math.abs(change) < noise && -slope < 100 * noise ? 0.5 * (slope + endSlope) : change;
      if (!Double.isFinite(change + endSlope)) {
        length *= 0.2;
        attempt += 2; // Finding that a point is undefined can be costly.

      } else if (cornered >= 2 && leaps < MOST_LEAPS && function.hasPits()) {
        leaps++;
        cornered = 0;
        moveToTrial(trialValue);
        history.clear();
        return true;
      } else if (change > 1e-4 * slope) {
        length *= Math.max(0.1, Math.min(0.5, 0.5 * slope / (slope - change)));
      } else if (!backedOff && endSlope < 0.9 * slope && length < longest && attempt < 4) {
        length = Math.min(4 * length, longest);
        continue;
      } else {
        cornered = backedOff && endSlope < slope && -slope > 1e-3 ? cornered + 1 : 0;
        boolean hindered = length == longest && endSlope < 0.6 * slope;
        radius = hindered ? 1.5 * radius : backedOff ? Math.max(LEAST_RADIUS, radius / 2) : radius;
        moveToTrial(trialValue);
        return true;
      }
      backedOff = true;
    }
    return false;
  }

  private void moveToTrial(double trialValue) {
    double[] step = trial.clone();
    double[] change = trialGradient.clone();
    Kernels.add(-1, x, step, 0, size);
    Kernels.add(-1, gradient, change, 0, size);
    System.arraycopy(trial, 0, x, 0, size);
    System.arraycopy(trialGradient, 0, gradient, 0, size);
    value = trialValue;
    function.accept();
    functionIsHere = true;
    for (int i = 0; i < size; i++) {
      change[i] = step[i] == 0 && isPinned(i) ? 0 : change[i];
    }
    double curvature = Kernels.dot(step, change);
    double changeSquared = Kernels.dot(change, change);
    if (curvature > 1e-10 * Math.sqrt(changeSquared * Kernels.dot(step, step))) {
      if (history.size() == MEMORY) {
        history.remove(0);
      }
      history.add(new Pair(step, change, curvature));
      scaling = curvature / changeSquared;
    }
  }
}
