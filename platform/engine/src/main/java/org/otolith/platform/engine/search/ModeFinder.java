package org.otolith.platform.engine.search;

import org.otolith.platform.engine.tape.Kernels;
import org.otolith.platform.engine.tape.Replay;
import org.otolith.platform.engine.tape.StagewiseHessian;

/**
 * The inner problem: minimises a tape's objective in its random effects. A factorisation costs
 * dozens of gradients, so each one preconditions several quasi-Newton steps, and the last one of an
 * earlier call gives the first steps of the next.
 */
public final class ModeFinder {
  /** The squared distance from the mode, in standard deviations, that counts as none. */
  private static final double TOLERANCE = 1e-15;

  /** What will do where rounding stops all further progress. */
  private static final double FALLBACK_TOLERANCE = 1e-10;

  /** Once a mode is known, a point that takes long is cheaper to step back from. */
  private static final int FIRST_FACTORISATIONS = 150;

  private static final int LATER_FACTORISATIONS = 40;
  private static final int STEPS_PER_FACTORISATION = 20;

  private final Replay replay;
  private final StagewiseHessian hessian;
  private final int[] effects;
  private final Box box;
  private boolean factored;
  private boolean polishing;
  private int allowed = FIRST_FACTORISATIONS;

  public ModeFinder(Replay replay) {
    this.replay = replay;
    hessian = new StagewiseHessian(replay);
    effects = hessian.effects();
    box = Box.unbounded(effects.length);
  }

  /** Returns the Hessian, which a successful {@link #find} leaves factored at the mode. */
  public StagewiseHessian hessian() {
    return hessian;
  }

  /** Says that the next search starts far from any mode. */
  public void startAfresh() {
    allowed = FIRST_FACTORISATIONS;
  }

  /**
   * Has every later search end with an exact Newton step, at the cost of another factorisation. A
   * curved process with a tiny SD needs it: its Hessian changes much within the usual tolerance.
   */
  public void polishModes() {
    polishing = true;
  }

  /**
   * Moves the replay's effects to their mode and returns the objective there, or NaN if no mode
   * with a positive definite Hessian was found.
   */
  public double find(double[] start) {
    Descent descent =
        new Descent((u, gradient) -> replay.evaluate(effects, u, gradient), box, start);
    if (!descent.isFinite()) {
      return Double.NaN;
    }
    if (factored) {
      descend(descent);
    }
    double ridge = 0;
    int stalled = 0;
    for (int count = 0; count < allowed && stalled < 3; count++) {
      factored = hessian.factor(ridge);
      if (!factored) {
        ridge = ridge == 0 ? 0.1 : 6 * ridge;
        if (ridge > 1e14) {
          break;
        }
        continue;
      }
      if (ridge == 0) {
        double decrement = Kernels.dot(descent.gradient, hessian.solve(descent.gradient));
        if (decrement < (stalled > 0 ? FALLBACK_TOLERANCE : 10 * TOLERANCE)) {
          allowed = LATER_FACTORISATIONS;
          return polishing ? polish(descent) : descent.value;
        }
      }
      double before = descent.value;
      descend(descent);
      stalled = before - descent.value < FALLBACK_TOLERANCE ? stalled + 1 : 0;
      ridge = ridge < 0.2 || before - descent.value < 1e-3 ? 0 : ridge / 10;
    }
    factored = false;
    return Double.NaN;
  }

  private double polish(Descent descent) {
    double[] u = descent.x.clone();
    Kernels.add(-1, hessian.solve(descent.gradient), u, 0, u.length);
    double value = replay.evaluate(effects, u, new double[u.length]);
    factored = hessian.factor(0);
    return factored ? value : Double.NaN;
  }

  private void descend(Descent descent) {
    descent.precondition(hessian::solve);
    int steps = 0;
    while (steps < STEPS_PER_FACTORISATION && descent.step(TOLERANCE)) {
      steps++;
    }
    descent.settle();
  }
}
