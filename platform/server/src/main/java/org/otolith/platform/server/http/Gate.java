package org.otolith.platform.server.http;

import java.net.URI;
import java.util.Optional;
import java.util.regex.Pattern;
import org.otolith.platform.server.Refusal;
import org.otolith.platform.server.ServerSettings;

/** Decides whether a request may come in. There are no cookies, so a browser adds no authority. */
final class Gate {
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|\\[?::1]?");

  private static final Pattern PORT = Pattern.compile(":\\d+$");

  private final Tokens tokens;
  private final Optional<URI> publicUrl;
  private final boolean loopback;

  Gate(ServerSettings settings, Tokens tokens) {
    this.tokens = tokens;
    publicUrl = settings.publicUrl();
    loopback = LOOPBACK.matcher(settings.host()).matches();
  }

  /** Refuses what a page of another site sends, even under a name that it has pointed here. */
  void checkOrigin(Exchange exchange) {
    String host = exchange.header("Host");
    String name = PORT.matcher(host).replaceFirst("");
    if (loopback
        && !LOOPBACK.matcher(name).matches()
        && publicUrl.filter(url -> name.equalsIgnoreCase(url.getHost())).isEmpty()) {
      throw new Refusal(
          403,
          "foreign_origin",
          "this server is not known by that name; behind a proxy, give it --public-url");
    }
    String origin = exchange.header("Origin");
    boolean own =
        origin.isEmpty()
            || origin.equalsIgnoreCase("http://" + host)
            || origin.equalsIgnoreCase("https://" + host)
            || publicUrl
                .filter(
                    url -> origin.equalsIgnoreCase(url.getScheme() + "://" + url.getAuthority()))
                .isPresent();
    boolean followedLink =
        exchange.header("Sec-Fetch-Mode").equals("navigate")
            && !exchange.path().startsWith("/api/");
    if (!own || (exchange.header("Sec-Fetch-Site").endsWith("-site") && !followedLink)) {
      throw new Refusal(403, "foreign_origin", "requests from other origins are refused");
    }
  }

  boolean hasToken(Exchange exchange) {
    return tokens.isKnown(token(exchange));
  }

  void check(Route.Access access, Exchange exchange) {
    if (access != Route.Access.OWN_CHECK && !hasToken(exchange)) {
      throw new Refusal(
          401, "unauthorised", "send the server's token as 'Authorization: Bearer TOKEN'");
    }
    if (access == Route.Access.ADMINISTRATOR && !tokens.isAdministrator(token(exchange))) {
      throw new Refusal(
          403,
          "forbidden",
          tokens.hasAdministrator()
              ? "changing plugins needs the administrator's token"
              : "changing plugins is off; start the server with OTOLITH_ADMIN_TOKEN to allow it");
    }
  }

  private static String token(Exchange exchange) {
    String header = exchange.header("Authorization");
    return header.regionMatches(true, 0, "Bearer ", 0, 7) ? header.substring(7).strip() : "";
  }
}
