package org.otolith.platform.server.store;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Where a run stands. */
public enum State {
  QUEUED,
  RUNNING,
  /** It came to its end and has results, converged or not. */
  FINISHED,
  FAILED,
  CANCELLED;

  @JsonValue
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean hasEnded() {
    return this != QUEUED && this != RUNNING;
  }
}
