package org.otolith.bundles.samplers;

import java.util.random.RandomGenerator;
import org.otolith.api.math.Draws;
import org.otolith.api.sampling.Start;
import org.otolith.api.sampling.Target;
import org.otolith.bundles.samplers.transform.Geometry;
import org.otolith.bundles.samplers.transform.Matrices;

/** Spreads the chains' first positions about the start, so that their agreeing means something. */
final class Scatter {
  private static final int HALVINGS = 30;

  private Scatter() {}

  /**
   * Draws from the normal approximation, and draws nearer while the density is far below what that
   * expects.
   */
  static double[] about(Start start, Geometry normal, Target target, RandomGenerator random) {
    double least = target.logDensity(start.centre()) - 2 * start.dimension() - 10;
    double[] away = normal.position(Draws.normals(random, start.dimension()));
    for (int i = 0; i < HALVINGS; i++) {
      double[] position = Matrices.plus(start.centre(), Math.scalb(1.0, -i), away);
      if (target.logDensity(position) > least) {
        return position;
      }
    }
    return start.centre();
  }
}
