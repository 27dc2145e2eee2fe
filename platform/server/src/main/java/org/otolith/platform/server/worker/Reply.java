package org.otolith.platform.server.worker;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otolith.platform.server.store.Ending;

/**
 * A line from a worker to the server.
 *
 * @param events the latest of its run, each as a line of JSON; the first reply to a run has none,
 *     and means it has begun
 * @param ending present in the last reply to a run
 * @param spent whether the worker should be replaced
 */
public record Reply(
    List<String> events, @Nullable Ending ending, boolean spent, @Nullable Inventory inventory) {
  /**
   * What the installed jars offer.
   *
   * @param rejected why each jar that does not work does not, by file name
   */
  public record Inventory(JsonNode catalogue, Map<String, String> rejected) {}

  static Reply of(List<String> events) {
    return new Reply(events, null, false, null);
  }
}
