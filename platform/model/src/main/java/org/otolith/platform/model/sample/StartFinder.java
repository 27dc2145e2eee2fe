package org.otolith.platform.model.sample;

import org.otolith.api.sampling.Start;
import org.otolith.api.sampling.Target;
import org.otolith.platform.engine.search.Box;
import org.otolith.platform.engine.search.Minimiser;
import org.otolith.platform.engine.search.Objective;
import org.otolith.platform.engine.tape.Kernels;

/** Finds the mode of a target with some unknowns held, and the curvature there. */
final class StartFinder implements Objective {
  private static final int MAX_STEPS = 500;
  private static final double DIFFERENCE = 1e-5;

  /** Keeps the first guess at an unknown that the data say nothing of within ten units or so. */
  private static final double LEAST_PRECISION = 0.01;

  private final Target target;

  private StartFinder(Target target) {
    this.target = target;
  }

  static Start find(Target target, double[] from, boolean[] held, Bounds bounds) {
    StartFinder finder = new StartFinder(target);
    Box box = Box.unbounded(from.length);
    for (int i = 0; i < from.length; i++) {
      if (held[i]) {
        box.lower()[i] = from[i];
        box.upper()[i] = from[i];
      }
    }
    double[] centre = new Minimiser(finder, MAX_STEPS, (x, value, slope) -> {}).approach(from, box);
    double[][] hessian = finder.hessian(centre);
    for (int i = 0; i < from.length; i++) {
      // Away from its own mode, a held unknown's cross terms would make the matrix indefinite.
      for (int j = 0; held[i] && j < from.length; j++) {
        hessian[i][j] = i == j ? Math.abs(hessian[i][i]) : 0;
        hessian[j][i] = hessian[i][j];
      }
      hessian[i][i] += Math.max(LEAST_PRECISION, 12 / (bounds.width(i) * bounds.width(i)));
    }
    return new Start(centre, hessian);
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    double logDensity = target.logDensity(x, gradient);
    Kernels.scale(-1, gradient, gradient, gradient.length);
    return -logDensity;
  }

  /** Takes central differences of the gradient. It only tunes the search and the chains. */
  @Override
  public double[][] hessian(double[] x) {
    double[][] hessian = new double[x.length][x.length];
    double[] moved = x.clone();
    double[] behind = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      moved[i] = x[i] + DIFFERENCE;
      evaluate(moved, hessian[i]);
      moved[i] = x[i] - DIFFERENCE;
      evaluate(moved, behind);
      moved[i] = x[i];
      for (int j = 0; j < x.length; j++) {
        double slope = (hessian[i][j] - behind[j]) / (2 * DIFFERENCE);
        hessian[i][j] = Double.isFinite(slope) ? slope : 0;
      }
      for (int j = 0; j < i; j++) {
        hessian[i][j] = 0.5 * (hessian[i][j] + hessian[j][i]);
        hessian[j][i] = hessian[i][j];
      }
    }
    return hessian;
  }

  @Override
  public int patience() {
    return 50;
  }

  @Override
  public double resolution() {
    return 1e-7;
  }
}
