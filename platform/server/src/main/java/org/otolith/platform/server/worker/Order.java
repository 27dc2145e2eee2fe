package org.otolith.platform.server.worker;

import org.jspecify.annotations.Nullable;
import org.otolith.platform.server.store.Submission;

/**
 * A line from the server to a worker.
 *
 * @param run present for {@link Kind#RUN}
 * @param likelihood for {@link Kind#SWAP}
 */
public record Order(Kind kind, @Nullable Assignment run, @Nullable String likelihood) {
  /** What a worker can be told. */
  public enum Kind {
    DESCRIBE,
    RUN,
    CANCEL,
    SWAP
  }

  /**
   * A run, and its places in the store.
   *
   * @param swap a likelihood to change to at the first step
   */
  public record Assignment(
      Submission request, String input, String results, String runs, @Nullable String swap) {}

  public static Order of(Kind kind) {
    return new Order(kind, null, null);
  }
}
