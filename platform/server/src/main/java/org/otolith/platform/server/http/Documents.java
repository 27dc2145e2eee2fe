package org.otolith.platform.server.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.hash.Hashing;
import com.google.common.io.Resources;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import org.otolith.platform.server.Json;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;

/** The web page and the description of the API, neither of which holds anything of the store's. */
record Documents(Gate gate) {
  private static final List<String> SCRIPTS =
      List.of("common.js", "chart.js", "submit.js", "runs.js", "run.js", "plugins.js", "main.js");

  /** Sends the page as one file. Without a token its status is 401, and it asks for one. */
  void page(Exchange exchange) throws IOException {
    String style = resource("page/page.css");
    StringBuilder script = new StringBuilder("'use strict';\n");
    for (String name : SCRIPTS) {
      script.append(resource("page/" + name));
    }
    exchange.set(
        "Content-Security-Policy",
        "default-src 'none'; connect-src 'self'; frame-src 'self'; img-src data:; base-uri 'none';"
            + " form-action 'none'; frame-ancestors 'none'; style-src "
            + hash(style)
            + "; script-src "
            + hash(script));
    String page =
        resource("page/page.html")
            .replace("<style></style>", "<style>" + style + "</style>")
            .replace("<script></script>", "<script>" + script + "</script>");
    exchange.set("WWW-Authenticate", "Bearer");
    exchange.text(gate.hasToken(exchange) ? 200 : 401, "text/html; charset=utf-8", page);
  }

  void description(Exchange exchange) throws IOException {
    exchange.json(200, openApi());
  }

  static JsonNode openApi() throws IOException {
    Object tree = new Yaml(new SafeConstructor(new LoaderOptions())).load(resource("openapi.yaml"));
    return Json.MAPPER.valueToTree(tree);
  }

  private static String resource(String name) throws IOException {
    return Resources.toString(Resources.getResource(Documents.class, name), StandardCharsets.UTF_8);
  }

  private static String hash(CharSequence text) {
    byte[] digest = Hashing.sha256().hashString(text, StandardCharsets.UTF_8).asBytes();
    return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
  }
}
