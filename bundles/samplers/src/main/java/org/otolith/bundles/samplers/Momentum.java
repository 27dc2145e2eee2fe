package org.otolith.bundles.samplers;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.otolith.api.math.Draws;
import org.otolith.api.math.Vectors;
import org.otolith.bundles.samplers.transform.Matrices;

/**
 * Draws the momentum of a trajectory. Its direction is fresh, and its kinetic energy mirrors that
 * with which the last one ended, by Neal's (1998) ordered overrelaxation. The total energy then
 * changes about twice as fast, and with it any standard deviation that scales many residuals.
 */
final class Momentum {
  private static final int COMPANIONS = 15;

  private Momentum() {}

  /**
   * Returns a standard normal vector.
   *
   * @param lastKinetic NaN before the first trajectory
   */
  static double[] draw(int dimension, double lastKinetic, RandomGenerator random) {
    double[] fresh = Draws.normals(random, dimension);
    if (Double.isNaN(lastKinetic)) {
      return fresh;
    }
    double[] energies = new double[COMPANIONS + 1];
    Arrays.setAll(energies, i -> i == 0 ? lastKinetic : Draws.gamma(random, dimension / 2.0));
    Arrays.sort(energies);
    double mirrored = energies[COMPANIONS - Arrays.binarySearch(energies, lastKinetic)];
    return Matrices.times(Math.sqrt(mirrored / kinetic(fresh)), fresh);
  }

  static double kinetic(double[] momentum) {
    return 0.5 * Vectors.dot(momentum, momentum);
  }
}
