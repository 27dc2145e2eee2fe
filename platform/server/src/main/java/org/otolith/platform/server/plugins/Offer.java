package org.otolith.platform.server.plugins;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.otolith.platform.server.Refusal;

/** What is installed at one moment: the tree that {@code GET /api/v1/plugins} returns. */
public record Offer(JsonNode tree) {
  /** Returns the description of a command, or refuses. */
  public JsonNode command(String id) {
    return find(tree.path("commands").valueStream().toList(), "command", id);
  }

  /** Refuses a plain id that no service of a type has. Anything else is left for the run. */
  public void checkService(String type, String yaml) {
    if (yaml.matches("[\\w.-]+")) {
      find(
          tree.path("services")
              .valueStream()
              .filter(each -> each.path("type").asText().equals(type))
              .toList(),
          type.replace('-', ' '),
          yaml);
    }
  }

  private static JsonNode find(List<JsonNode> all, String kind, String id) {
    List<String> ids = all.stream().map(each -> each.path("id").asText()).toList();
    if (!ids.contains(id)) {
      throw Refusal.badInput(
          "no "
              + kind
              + " "
              + Refusal.quote(id)
              + " is installed; there are "
              + String.join(", ", ids));
    }
    return all.get(ids.indexOf(id));
  }
}
