package org.otolith.bundles.samplers;

import org.otolith.api.sampling.Target;
import org.otolith.bundles.samplers.transform.Matrices;

/** A point of a Hamiltonian trajectory, under a unit metric. */
record Phase(
    double[] position, double[] momentum, double logDensity, double[] gradient, double energy) {
  static Phase at(Target target, double[] position, double[] momentum) {
    double[] gradient = new double[position.length];
    double logDensity = target.logDensity(position, gradient);
    return new Phase(position, momentum, logDensity, gradient, energy(logDensity, momentum));
  }

  /** Takes one leapfrog step, backwards in time if it is negative. */
  Phase leapfrog(Target target, double step) {
    double[] halfway = Matrices.plus(momentum, step / 2, gradient);
    double[] next = Matrices.plus(position, step, halfway);
    double[] slope = new double[next.length];
    double density = target.logDensity(next, slope);
    double[] after = Matrices.plus(halfway, step / 2, slope);
    return new Phase(next, after, density, slope, energy(density, after));
  }

  private static double energy(double logDensity, double[] momentum) {
    double energy = Momentum.kinetic(momentum) - logDensity;
    return Double.isFinite(energy) ? energy : Double.POSITIVE_INFINITY;
  }
}
