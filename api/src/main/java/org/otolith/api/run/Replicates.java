package org.otolith.api.run;

import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.result.RunResult;

/** The work of a {@link ReplicatedAnalysis}: independent replicates, and what is made of them. */
@ConsumerType
public interface Replicates {
  /** Returns what the progress display calls the replicates. */
  default String task() {
    return "replicates";
  }

  /** Returns how many there are. With none, {@link #summarise} does all the work. */
  int count();

  /**
   * Does one replicate, on any thread of any machine. Its result must depend only on the input and
   * on {@link Run#random}. If it throws, that is recorded as its outcome and the rest go on.
   *
   * @param index from 0 to {@code count() - 1}
   */
  Packet compute(int index);

  /**
   * Makes the run's result, in the one process that has every outcome.
   *
   * @param outcomes in order of index. Each is read from disk as it is reached, and they may be
   *     gone through more than once
   */
  RunResult summarise(Iterable<Outcome<Packet>> outcomes);
}
