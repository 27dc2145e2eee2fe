package org.otolith.platform.server.http;

import java.io.IOException;
import java.util.regex.Pattern;

/**
 * A method and a path, as the OpenAPI description writes them. A part called {@code {path}} takes
 * all that follows.
 */
record Route(String method, String path, Access access, Action action, Pattern pattern) {
  /** Who may use a route. */
  enum Access {
    /** The action itself decides. */
    OWN_CHECK,
    USER,
    ADMINISTRATOR
  }

  /** What answers a request. */
  interface Action {
    void answer(Exchange exchange) throws IOException, InterruptedException;
  }

  static Route of(String method, String path, Access access, Action action) {
    String pattern =
        path.replace(".", "\\.")
            .replace("{path}", "(?<path>.+)")
            .replaceAll("\\{(\\w+)}", "(?<$1>[^/]+)");
    return new Route(method, path, access, action, Pattern.compile(pattern + "/?"));
  }
}
