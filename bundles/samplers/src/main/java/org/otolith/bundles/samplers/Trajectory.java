package org.otolith.bundles.samplers;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.otolith.api.math.Vectors;
import org.otolith.bundles.samplers.transform.Matrices;

/**
 * One transition of the no-U-turn sampler. The trajectory doubles, forwards or backwards, until it
 * turns on itself, and a point is drawn from it in proportion to exp(-energy) (Betancourt 2017).
 */
final class Trajectory {
  /** The rise in energy that marks a divergence. */
  private static final double DIVERGENCE = 1000;

  private final Integrator integrator;
  private final double stepSize;
  private final Phase origin;
  private final RandomGenerator random;
  private int steps;
  private double acceptance;
  private boolean divergent;
  private boolean truncated;

  /** Consecutive points, from first to last in the order in which they were reached. */
  private record Stretch(
      Phase first, Phase last, double[] momenta, Phase chosen, double logWeight) {
    Stretch reversed() {
      return new Stretch(last, first, momenta, chosen, logWeight);
    }
  }

  Trajectory(Integrator integrator, double stepSize, Phase origin, RandomGenerator random) {
    this.integrator = integrator;
    this.stepSize = stepSize;
    this.origin = origin;
    this.random = random;
  }

  /** Builds the trajectory, and returns the point that is drawn from it. */
  Phase draw(int maxDepth) {
    Stretch whole = single(origin);
    double step = stepSize;
    for (int depth = 0; depth < maxDepth; depth++) {
      if (random.nextBoolean()) {
        whole = whole.reversed();
        step = -step;
      }
      Stretch more = extend(whole.last, step, depth);
      if (more == null) {
        return whole.chosen;
      }
      boolean turned = turns(whole, more);
      // Favouring the new half moves the chain further.
      whole = join(whole, more, Math.exp(more.logWeight - whole.logWeight));
      if (turned) {
        return whole.chosen;
      }
    }
    truncated = true;
    return whole.chosen;
  }

  /** Returns the mean Metropolis probability of the points; 0 for each step that was halved. */
  double acceptance() {
    return acceptance / steps;
  }

  boolean isDivergent() {
    return divergent;
  }

  boolean isTruncated() {
    return truncated;
  }

  /** Returns the next 2^depth points, or null if they turn or break down. */
  private @Nullable Stretch extend(Phase from, double step, int depth) {
    if (depth == 0) {
      Integrator.Step next = integrator.step(from, step);
      double error = next.end().energy() - origin.energy();
      steps++;
      divergent = !(error < DIVERGENCE);
      acceptance += next.whole() && !divergent ? Math.min(1, Math.exp(-error)) : 0;
      return divergent || !next.reversible() ? null : single(next.end());
    }
    Stretch near = extend(from, step, depth - 1);
    if (near == null) {
      return null;
    }
    Stretch far = extend(near.last, step, depth - 1);
    if (far == null || turns(near, far)) {
      return null;
    }
    return join(near, far, 1 / (1 + Math.exp(near.logWeight - far.logWeight)));
  }

  private Stretch single(Phase point) {
    return new Stretch(point, point, point.momentum(), point, origin.energy() - point.energy());
  }

  private Stretch join(Stretch near, Stretch far, double chanceOfFar) {
    double larger = Math.max(near.logWeight, far.logWeight);
    return new Stretch(
        near.first,
        far.last,
        Matrices.plus(near.momenta, 1, far.momenta),
        random.nextDouble() < chanceOfFar ? far.chosen : near.chosen,
        larger + Math.log(1 + Math.exp(-Math.abs(near.logWeight - far.logWeight))));
  }

  /** Tests the two together, and each with the other's nearest point. */
  private static boolean turns(Stretch near, Stretch far) {
    return turns(near.first, far.last, near.momenta, far.momenta)
        || turns(near.first, far.first, near.momenta, far.first.momentum())
        || turns(near.last, far.last, near.last.momentum(), far.momenta);
  }

  private static boolean turns(Phase one, Phase other, double[] momenta, double[] more) {
    double[] span = Matrices.plus(momenta, 1, more);
    return !(Vectors.dot(one.momentum(), span) > 0 && Vectors.dot(other.momentum(), span) > 0);
  }
}
