package org.otolith.platform.server.store;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * All that the store's index knows of a run. Times are in ISO 8601.
 *
 * @param fingerprint a hash of the request and its files, if it came with an idempotency key
 * @param swap the likelihood that its fit was last asked to change to
 */
public record RunRecord(
    long id,
    Submission request,
    String fingerprint,
    State state,
    String submitted,
    @Nullable String started,
    @Nullable String ended,
    int attempts,
    @Nullable String swap,
    @Nullable Ending ending) {

  static RunRecord accepted(long id, Submission request, String fingerprint) {
    return new RunRecord(id, request, fingerprint, State.QUEUED, now(), null, null, 0, null, null);
  }

  public RunRecord queued() {
    return new RunRecord(
        id, request, fingerprint, State.QUEUED, submitted, null, null, attempts, swap, null);
  }

  public RunRecord running() {
    return new RunRecord(
        id, request, fingerprint, State.RUNNING, submitted, now(), null, attempts + 1, swap, null);
  }

  public RunRecord swapping(@Nullable String likelihood) {
    return new RunRecord(
        id, request, fingerprint, state, submitted, started, ended, attempts, likelihood, ending);
  }

  public RunRecord endedBy(Ending how) {
    return new RunRecord(
        id, request, fingerprint, how.state(), submitted, started, now(), attempts, swap, how);
  }

  private static String now() {
    return Instant.now().truncatedTo(ChronoUnit.MILLIS).toString();
  }
}
