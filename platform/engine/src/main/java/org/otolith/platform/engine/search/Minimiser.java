package org.otolith.platform.engine.search;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.otolith.platform.engine.tape.Cholesky;
import org.otolith.platform.engine.tape.Kernels;

/**
 * Finds a local minimum within bounds. Quasi-Newton steps come first; then, in rounds, an exact
 * Newton step followed by quasi-Newton steps that the same Hessian preconditions.
 */
public final class Minimiser {
  /** Told of every step. It may throw to end the search. */
  public interface Monitor {
    void stepped(double[] x, double value, double maxGradient);
  }

  /** Well inside the tolerance, so that a flat ridge shows as a singular Hessian. */
  private static final double TARGET_GRADIENT = 1e-7;

  /** A Hessian still serves after a move of 0.00003 standard errors. */
  private static final double NEGLIGIBLE_DECREMENT = 1e-9;

  private static final double SMALL_GAIN = 1e-3;
  private static final int MAX_ROUNDS = 200;
  private static final int MAX_ROUGH_ROUNDS = 20;

  private final Objective objective;
  private final Monitor monitor;
  private final int maxSteps;
  private int steps;

  /** Makes a minimiser each of whose searches takes at most {@code maxSteps} steps. */
  public Minimiser(Objective objective, int maxSteps, Monitor monitor) {
    this.objective = objective;
    this.maxSteps = maxSteps;
    this.monitor = monitor;
  }

  /** Returns a point near a minimum, as an early phase of a search needs. */
  public double[] approach(double[] start, Box box) {
    steps = 0;
    Descent descent = new Descent(objective, box, start);
    for (int round = 0; descent.isFinite() && round < 4; round++) {
      if (round > 0) {
        precondition(descent);
      }
      if (descend(descent, 1e-2, objective.patience())) {
        break;
      }
    }
    return descent.x;
  }

  /** Returns a minimum, or the best point found. The objective is left evaluated there. */
  public Optimum minimise(double[] start, Box box) {
    return minimise(start, box, descent -> {});
  }

  /** Does the same from near a minimum, where a Hessian at once saves more steps than it costs. */
  public Optimum finish(double[] start, Box box) {
    return minimise(start, box, this::precondition);
  }

  /** Searches on from the optimum of a similar objective, whose Hessian guides the first steps. */
  public Optimum resume(Optimum earlier, Box box) {
    return minimise(
        earlier.x(),
        box,
        descent -> earlier.factor().ifPresent(factor -> descent.precondition(factor::solve)));
  }

  private Optimum minimise(double[] start, Box box, Consumer<Descent> guide) {
    steps = 0;
    Descent descent = new Descent(objective, box, start);
    if (!descent.isFinite()) {
      return new Optimum(
          descent.x,
          Double.NaN,
          descent.gradient,
          pinned(descent),
          new double[0][],
          Optional.empty());
    }
    guide.accept(descent);
    boolean stopped = descend(descent, 1e-11, objective.patience());
    for (int round = 0; !stopped && round < MAX_ROUGH_ROUNDS && steps < maxSteps; round++) {
      Optional<double[][]> rough = objective.roughHessian(descent.x, descent.gradient);
      rough.ifPresent(hessian -> precondition(descent, free(hessian, pinned(descent))));
      double before = descent.value;
      stopped =
          rough.isEmpty()
              || descend(descent, 1e-11, objective.patience())
              || before - descent.value < SMALL_GAIN;
    }
    int stalled = 0;
    for (int round = 0; ; round++) {
      boolean[] pinned = pinned(descent);
      double[][] hessian = free(objective.hessian(descent.x), pinned);
      Optional<Cholesky> factor =
          Cholesky.of(hessian, new double[pinned.length], objective.resolution());
      double[] gradient = descent.freeGradient();
      if (Kernels.largest(gradient) < TARGET_GRADIENT
          || stalled == 2
          || steps >= maxSteps
          || round == MAX_ROUNDS) {
        return new Optimum(descent.x, descent.value, gradient, pinned, hessian, factor);
      }
      boolean near =
          factor.isPresent()
              && Kernels.dot(gradient, factor.get().solve(gradient)) < NEGLIGIBLE_DECREMENT;
      if (near) {
        descent.precondition(factor.get()::solve);
      } else {
        precondition(descent, hessian);
      }
      double[] before = descent.x.clone();
      double valueBefore = descent.value;
      descend(descent, 0, near ? 5 : objective.patience());
      Optimum reached =
          new Optimum(descent.x, descent.value, descent.freeGradient(), pinned, hessian, factor);
      Kernels.add(-1, descent.x, before, 0, before.length);
      if (near
          && reached.converged()
          && Kernels.largest(before) < 1e-3
          && Arrays.equals(pinned, pinned(descent))) {
        return reached;
      }
      // A small gain under a steep gradient is a kink or a jump, which further steps will not pass.
      stalled =
          valueBefore - descent.value < (reached.maxGradient() > 0.1 ? SMALL_GAIN : 1e-7)
              ? stalled + 1
              : 0;
    }
  }

  /** Returns whether the descent stopped of itself, rather than at a limit. */
  private boolean descend(Descent descent, double tolerance, int limit) {
    int quiet = 0;
    boolean stopped = false;
    double largest = Kernels.largest(descent.freeGradient());
    for (int i = 0; i < limit && steps < maxSteps && !stopped; i++) {
      stopped = largest < TARGET_GRADIENT || !descent.step(0);
      if (!stopped) {
        steps++;
        largest = Kernels.largest(descent.freeGradient());
        monitor.stepped(descent.x, descent.value, largest);
        // One small decrement may only mean that the curvature is not learned yet.
        quiet = descent.decrement < Math.max(tolerance, 1e-15) ? quiet + 1 : 0;
        stopped = quiet == 3;
      }
    }
    descent.settle();
    return stopped;
  }

  private void precondition(Descent descent) {
    double[][] hessian =
        objective
            .roughHessian(descent.x, descent.gradient)
            .orElseGet(() -> objective.hessian(descent.x));
    precondition(descent, free(hessian, pinned(descent)));
  }

  private static boolean[] pinned(Descent descent) {
    boolean[] pinned = new boolean[descent.x.length];
    for (int i = 0; i < pinned.length; i++) {
      pinned[i] = descent.isPinned(i);
    }
    return pinned;
  }

  private static double[][] free(double[][] hessian, boolean[] pinned) {
    for (int i = 0; i < pinned.length; i++) {
      for (int j = 0; pinned[i] && j < pinned.length; j++) {
        hessian[i][j] = i == j ? 1 : 0;
        hessian[j][i] = hessian[i][j];
      }
    }
    return hessian;
  }

  /**
   * Makes the Hessian positive definite with a ridge in two parts: one that keeps a flat coordinate
   * within reach and vanishes with the gradient, and Marquardt's, as small as will do.
   */
  private static void precondition(Descent descent, double[][] hessian) {
    double[] gradient = descent.freeGradient();
    double[] ridge = new double[gradient.length];
    for (double share = 1e-10; share < 1e6; share = share < 1e-5 ? 1e-5 : share * 5) {
      for (int i = 0; i < ridge.length; i++) {
        double restraint = Math.abs(gradient[i]) / descent.reach(i);
        ridge[i] = restraint + share * (Math.abs(hessian[i][i]) + 1e-2);
      }
      Optional<Cholesky> factor = Cholesky.of(hessian, ridge, 0.3 * Math.min(share, 1));
      if (factor.isPresent()) {
        descent.precondition(factor.get()::solve);
        return;
      }
    }
  }
}
