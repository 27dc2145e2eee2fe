package org.otolith.platform.server.queue;

import java.time.Duration;
import java.util.Optional;

/**
 * Says when one worker is no longer enough. Each new worker spends as much processor time on
 * compiling its code as a hundred quick fits take, so while the queue moves, one does them all.
 */
final class Backlog {
  /** A run that takes longer than this is not a quick one, and should hold up no other. */
  private static final Duration LONG_RUN = Duration.ofSeconds(4);

  /** No run should wait longer than this behind quick ones while there are workers to spare. */
  private static final Duration LONG_WAIT = Duration.ofSeconds(30);

  private Backlog() {}

  /**
   * Returns whether the other workers are wanted.
   *
   * @param running how long the one worker has been on its run; zero if it has none
   * @param waiting how long the first run in the queue has waited, if there is one
   */
  static boolean needsMoreWorkers(Duration running, Optional<Duration> waiting) {
    return waiting.isPresent()
        && (running.compareTo(LONG_RUN) > 0 || waiting.get().compareTo(LONG_WAIT) > 0);
  }
}
