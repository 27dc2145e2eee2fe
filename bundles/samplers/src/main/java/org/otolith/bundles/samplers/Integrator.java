package org.otolith.bundles.samplers;

import org.otolith.api.sampling.Target;

/**
 * Leapfrog steps that are halved where the target is stiff, until the energy holds (Bou-Rabee,
 * Carpenter, Kleppe and Liu 2025). A step counts only if the way back would be halved as often,
 * which keeps the chain reversible.
 */
final class Integrator {
  /** The change of energy in one step beyond which it is halved. */
  private static final double TOLERANCE = 2;

  /**
   * Where a step led.
   *
   * @param whole whether it needed no halving
   */
  record Step(Phase end, boolean whole, boolean reversible) {}

  private final Target target;
  private final int mostParts;
  private int evaluations;

  Integrator(Target target, int maxHalvings) {
    this.target = target;
    mostParts = 1 << maxHalvings;
  }

  int evaluations() {
    return evaluations;
  }

  Step step(Phase from, double size) {
    int parts = 1;
    Phase end = inParts(from, size, parts);
    while (parts < mostParts && !holds(from, end)) {
      parts *= 2;
      end = inParts(from, size, parts);
    }
    boolean reversible = true;
    for (int fewer = parts / 2; fewer > 0 && reversible; fewer /= 2) {
      reversible = !holds(end, inParts(end, -size, fewer));
    }
    return new Step(end, parts == 1, reversible);
  }

  private Phase inParts(Phase from, double size, int parts) {
    Phase at = from;
    for (int i = 0; i < parts && at.energy() < Double.POSITIVE_INFINITY; i++) {
      at = at.leapfrog(target, size / parts);
      evaluations++;
    }
    return at;
  }

  private static boolean holds(Phase from, Phase to) {
    return Math.abs(to.energy() - from.energy()) < TOLERANCE;
  }
}
