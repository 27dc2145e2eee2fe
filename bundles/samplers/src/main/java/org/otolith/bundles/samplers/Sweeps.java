package org.otolith.bundles.samplers;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otolith.api.sampling.Target;

/** One chain's sweeps through some jumps, with a tally of what each has achieved. */
final class Sweeps {
  /** A mean squared move by trajectories that is slow; independent draws would make 2. */
  private static final double SLOW = 1.3;

  /** The share of that move which a jump must add to be worth its evaluation. */
  private static final double WORTHWHILE = 0.25;

  /**
   * A proposal has found a plateau if it is so many scales out, and the log density there is both
   * level and not far down. Warm-up may never visit one that holds a few percent of the mass, and a
   * chain that strayed there later would be stuck without a jump.
   */
  private static final double FAR = 5;

  private static final double LEVEL = 0.5;
  private static final double SHALLOW = 25;

  private final List<Jump> jumps;

  /** Sums of squared moves in scales, in the order of the jumps. */
  private final double[] jumped;

  private final double[] travelled;
  private final boolean[] plateaus;
  private int sweeps;

  Sweeps(List<Jump> jumps) {
    this.jumps = jumps;
    jumped = new double[jumps.size()];
    travelled = new double[jumps.size()];
    plateaus = new boolean[jumps.size()];
  }

  /** Returns the jumps that found a plateau, or moved well where trajectories were slow. */
  static List<Jump> thatPaid(List<Sweeps> chains) {
    List<Jump> tried = chains.get(0).jumps;
    int sweeps = chains.stream().mapToInt(chain -> chain.sweeps).sum();
    return IntStream.range(0, tried.size())
        .filter(
            k -> {
              double travelled = chains.stream().mapToDouble(chain -> chain.travelled[k]).sum();
              double jumped = chains.stream().mapToDouble(chain -> chain.jumped[k]).sum();
              return chains.stream().anyMatch(chain -> chain.plateaus[k])
                  || (travelled < SLOW * sweeps && jumped > WORTHWHILE * travelled);
            })
        .mapToObj(tried::get)
        .toList();
  }

  /** Moves a position in place, and returns how often it evaluated the target. */
  int sweep(Target target, double[] position, RandomGenerator random) {
    if (jumps.isEmpty()) {
      return 0;
    }
    double logDensity = target.logDensity(position);
    for (int k = 0; k < jumps.size(); k++) {
      Jump jump = jumps.get(k);
      double from = position[jump.coordinate()];
      double to = jump.propose(random);
      position[jump.coordinate()] = to;
      double proposed = target.logDensity(position);
      double rise = Double.isFinite(proposed) ? proposed - logDensity : Double.NEGATIVE_INFINITY;
      if (!plateaus[k] && Math.abs(jump.score(to)) > FAR && rise > -SHALLOW) {
        double[] gradient = new double[position.length];
        target.logDensity(position, gradient);
        plateaus[k] = Math.abs(gradient[jump.coordinate()]) * jump.scale() < LEVEL;
      }
      if (Math.log(random.nextDouble()) < rise + jump.logChance(from) - jump.logChance(to)) {
        logDensity = proposed;
        jumped[k] += Math.pow((to - from) / jump.scale(), 2);
      } else {
        position[jump.coordinate()] = from;
      }
    }
    return jumps.size() + 1;
  }

  /** Notes how far the trajectory after a sweep went. */
  void compareWith(double[] from, double[] to) {
    sweeps++;
    for (int k = 0; k < jumps.size(); k++) {
      int i = jumps.get(k).coordinate();
      travelled[k] += Math.pow((to[i] - from[i]) / jumps.get(k).scale(), 2);
    }
  }
}
