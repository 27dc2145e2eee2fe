package org.otolith.bundles.sample.chains;

import org.otolith.api.sampling.Transition;

/**
 * What the draws after warm-up took, over all chains.
 *
 * @param divergent how many draws followed a divergence
 * @param truncated how many followed a trajectory that was stopped at its limit
 */
public record Effort(
    long draws, long evaluations, double acceptance, long divergent, long truncated) {
  /** Sums over the first draws of each chain. */
  public static Effort of(DrawStore store, int length) {
    long evaluations = 0;
    long divergent = 0;
    long truncated = 0;
    double acceptance = 0;
    for (int draw = 0; draw < length; draw++) {
      for (int chain = 0; chain < store.chains(); chain++) {
        Transition step = store.read(chain, draw);
        evaluations += step.evaluations();
        acceptance += step.acceptance();
        divergent += step.divergent() ? 1 : 0;
        truncated += step.truncated() ? 1 : 0;
      }
    }
    long draws = (long) length * store.chains();
    return new Effort(draws, evaluations, acceptance / draws, divergent, truncated);
  }
}
