package org.otolith.bundles.samplers;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otolith.api.sampling.Target;

/**
 * One chain's Metropolis moves of single coordinates, each a fresh draw from about the whole of a
 * standard normal marginal. They cross between modes, or between a peak and a plateau.
 */
final class Jumps {
  /** A little wider than the marginal, so that no chain is stranded in a tail. */
  private static final double WIDTH = 1.2;

  /** A mean squared move by trajectories that is slow; independent draws would make 2. */
  private static final double SLOW = 1;

  /** The share of that move which a jump must add to be worth its evaluation. */
  private static final double WORTHWHILE = 0.25;

  private final int[] coordinates;

  /** Sums of squared moves, in the order of the coordinates. */
  private final double[] jumped;

  private final double[] travelled;
  private int sweeps;

  Jumps(int[] coordinates) {
    this.coordinates = coordinates;
    jumped = new double[coordinates.length];
    travelled = new double[coordinates.length];
  }

  /** Returns the coordinates that trajectories moved slowly and jumps did not, over all chains. */
  static int[] thatPaid(List<Jumps> chains) {
    int[] tried = chains.get(0).coordinates;
    int sweeps = chains.stream().mapToInt(chain -> chain.sweeps).sum();
    return IntStream.range(0, tried.length)
        .filter(
            k -> {
              double travelled = chains.stream().mapToDouble(chain -> chain.travelled[k]).sum();
              double jumped = chains.stream().mapToDouble(chain -> chain.jumped[k]).sum();
              return travelled < SLOW * sweeps && jumped > WORTHWHILE * travelled;
            })
        .map(k -> tried[k])
        .toArray();
  }

  /** Moves a position in place, and returns how often it evaluated the target. */
  int sweep(Target target, double[] position, RandomGenerator random) {
    if (coordinates.length == 0) {
      return 0;
    }
    double logDensity = target.logDensity(position);
    for (int k = 0; k < coordinates.length; k++) {
      double from = position[coordinates[k]];
      double to = WIDTH * random.nextGaussian();
      position[coordinates[k]] = to;
      double proposed = target.logDensity(position);
      double logRatio = proposed - logDensity + (to * to - from * from) / (2 * WIDTH * WIDTH);
      if (Double.isFinite(proposed) && Math.log(random.nextDouble()) < logRatio) {
        logDensity = proposed;
        jumped[k] += (to - from) * (to - from);
      } else {
        position[coordinates[k]] = from;
      }
    }
    return coordinates.length + 1;
  }

  /** Notes how far the trajectory after a sweep went. */
  void compareWith(double[] from, double[] to) {
    sweeps++;
    for (int k = 0; k < coordinates.length; k++) {
      travelled[k] += Math.pow(to[coordinates[k]] - from[coordinates[k]], 2);
    }
  }
}
