package org.otolith.platform.server.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.platform.server.Metrics;
import org.otolith.platform.server.ServerSettings;
import org.otolith.platform.server.plugins.PluginShelf;
import org.otolith.platform.server.queue.RunQueue;
import org.otolith.platform.server.store.RunStore;
import org.otolith.platform.server.store.StoreFolder;
import org.otolith.platform.server.worker.Workers;

/** The description and the routes say the same. */
class OpenApiTest {
  @TempDir private Path root;

  @Test
  void everyRouteIsDescribedWithItsAccessAndNothingElseIs() throws IOException {
    List<String> described = new ArrayList<>();
    for (Map.Entry<String, JsonNode> path : Documents.openApi().path("paths").properties()) {
      for (Map.Entry<String, JsonNode> method : path.getValue().properties()) {
        if (!method.getKey().equals("parameters")) {
          JsonNode security = method.getValue().path("security");
          Route.Access access =
              security.isMissingNode() && !path.getKey().equals("/")
                  ? Route.Access.USER
                  : security.isEmpty() ? Route.Access.OWN_CHECK : Route.Access.ADMINISTRATOR;
          described.add(
              method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey() + " " + access);
          assertThat(method.getValue().path("responses")).isNotEmpty();
        }
      }
    }
    assertThat(routes())
        .map(route -> route.method() + " " + route.path() + " " + route.access())
        .containsExactlyInAnyOrderElementsOf(described);
  }

  @Test
  void everyReferenceLeadsSomewhere() throws IOException {
    JsonNode description = Documents.openApi();
    assertThat(description.findValuesAsText("$ref"))
        .isNotEmpty()
        .allMatch(reference -> description.at(reference.substring(1)).isObject());
    assertThat(description.findValuesAsText("operationId")).doesNotHaveDuplicates();
  }

  private List<Route> routes() throws IOException {
    ServerSettings settings =
        new ServerSettings("127.0.0.1", 0, root, Optional.empty(), 1, 1, 1, 64, 1, 1, List.of());
    Metrics metrics = new Metrics();
    try (StoreFolder folder = StoreFolder.open(root);
        RunStore store = RunStore.open(folder)) {
      Tokens tokens = Tokens.of(Map.of(), folder.token(), line -> {});
      PluginShelf shelf =
          new PluginShelf(List.of(), folder, new Workers(settings, folder, metrics), metrics);
      return new Api(
              settings, tokens, folder, store, new RunQueue(store, 1, metrics), shelf, metrics)
          .routes();
    }
  }
}
