package org.otolith.api.sampling;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;

/** A method of Markov chain Monte Carlo. */
@ConsumerType
public interface Sampler extends Plugin {
  /**
   * Returns chains that have yet to take their first step.
   *
   * @param targets a copy of the target for each chain
   * @param warmUp how many steps each chain will take before any is kept
   */
  Chains create(Settings settings, List<Target> targets, Start start, int warmUp);

  /** Returns how many steps make one draw, unless the user says otherwise. */
  default int thinning(int dimension) {
    return 1;
  }

  /**
   * Chains that share their tuning. Warm-up is a series of windows: every chain takes a window's
   * steps, and then {@link #adapt} is called. After the last window the tuning must not change.
   */
  @ConsumerType
  interface Chains {
    /** Returns the steps in each window, which sum to the warm-up. */
    List<Integer> windows();

    /**
     * Takes a step. Several chains may do so at once, each on its own thread, and none may be
     * affected by another's steps until {@link #adapt}.
     *
     * @param random the only source of chance
     */
    Transition advance(int chain, RandomGenerator random);

    /** Ends a window, and learns from what all the chains saw in it. */
    void adapt();

    /** Writes the whole state. Called only straight after {@link #adapt}, or after warm-up. */
    void save(DataOutput out) throws IOException;

    /** Takes up a saved state, from which the same random numbers give the same steps. */
    void restore(DataInput in) throws IOException;
  }
}
