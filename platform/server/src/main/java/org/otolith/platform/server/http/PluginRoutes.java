package org.otolith.platform.server.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.otolith.platform.server.Json;
import org.otolith.platform.server.Refusal;
import org.otolith.platform.server.plugins.PluginShelf;
import org.otolith.platform.server.store.StoreFolder;
import org.otolith.platform.server.upload.Upload;

/** Listing, uploading and removing plugins. Each answers with what is then installed. */
record PluginRoutes(PluginShelf shelf, StoreFolder folder, long maxUpload, boolean uploads) {
  void list(Exchange exchange) throws IOException {
    ObjectNode answer = Json.object().put("uploads", uploads);
    exchange.json(200, answer.setAll((ObjectNode) shelf.offer().tree()));
  }

  void post(Exchange exchange) throws IOException, InterruptedException {
    try (Upload upload = exchange.upload(folder.scratch(), maxUpload)) {
      if (upload.names().size() != 1 || !exchange.header("Content-Type").startsWith("multipart/")) {
        throw Refusal.badInput("send one jar, as in: curl -F file=@my-plugin.jar");
      }
      String name = upload.names().get(0);
      shelf.install(name, upload.folder().resolve(name));
    }
    list(exchange);
  }

  void put(Exchange exchange) throws IOException, InterruptedException {
    Path jar = Files.createTempFile(folder.scratch(), "upload", ".jar");
    try {
      Files.copy(exchange.body(maxUpload), jar, StandardCopyOption.REPLACE_EXISTING);
      shelf.install(exchange.part("name"), jar);
    } finally {
      Files.deleteIfExists(jar);
    }
    list(exchange);
  }

  void remove(Exchange exchange) throws IOException, InterruptedException {
    shelf.remove(exchange.part("name"));
    list(exchange);
  }
}
