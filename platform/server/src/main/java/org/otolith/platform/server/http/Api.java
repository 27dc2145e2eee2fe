package org.otolith.platform.server.http;

import com.google.common.base.Throwables;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import org.eclipse.jetty.http.HttpException;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.otolith.api.input.InputException;
import org.otolith.platform.server.Metrics;
import org.otolith.platform.server.Refusal;
import org.otolith.platform.server.ServerSettings;
import org.otolith.platform.server.plugins.PluginShelf;
import org.otolith.platform.server.queue.RunQueue;
import org.otolith.platform.server.store.Disk;
import org.otolith.platform.server.store.RunStore;
import org.otolith.platform.server.store.StoreFolder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The table of routes, and what is common to every answer. */
public final class Api extends Handler.Abstract {
  static final String RUNS = "/api/v1/runs";
  private static final String RUN = RUNS + "/{id}";
  private static final String PLUGINS = "/api/v1/plugins";
  private static final Logger LOGGER = LoggerFactory.getLogger(Api.class);

  private final Gate gate;
  private final Metrics metrics;
  private final Path store;
  private final List<Route> routes;

  public Api(
      ServerSettings settings,
      Tokens tokens,
      StoreFolder folder,
      RunStore runStore,
      RunQueue queue,
      PluginShelf shelf,
      Metrics metrics) {
    this.gate = new Gate(settings, tokens);
    this.metrics = metrics;
    this.store = folder.root();
    Following following = new Following(queue, folder);
    RunRoutes runs = new RunRoutes(settings, runStore, queue, shelf, following);
    FileRoutes files = new FileRoutes(queue, folder);
    PluginRoutes plugins =
        new PluginRoutes(shelf, folder, settings.maxUpload(), tokens.hasAdministrator());
    Documents documents = new Documents(gate);
    routes =
        List.of(
            Route.of(
                "GET",
                "/health",
                Route.Access.OWN_CHECK,
                asked -> asked.json(200, Map.of("status", "ok"))),
            Route.of("GET", "/", Route.Access.OWN_CHECK, documents::page),
            Route.of("GET", "/view/{pass}/{path}", Route.Access.OWN_CHECK, files::view),
            user(
                "GET",
                "/metrics",
                asked -> asked.text(200, "text/plain; version=0.0.4", metrics.text())),
            user("GET", "/api/v1/openapi.json", documents::description),
            user("GET", RUNS, runs::list),
            user("POST", RUNS, runs::submit),
            user("GET", RUN, runs::status),
            user("DELETE", RUN, runs::delete),
            user("GET", RUN + "/events", following::events),
            user("POST", RUN + "/cancel", runs::cancel),
            user("POST", RUN + "/rerun", runs::rerun),
            user("POST", RUN + "/swap", runs::swap),
            user("GET", RUN + "/result", asked -> files.send(asked, asked.runId(), "result.json")),
            user("GET", RUN + "/report", asked -> files.send(asked, asked.runId(), "report.html")),
            user("GET", RUN + "/files", files::list),
            user(
                "GET",
                RUN + "/files/{path}",
                asked -> files.send(asked, asked.runId(), asked.part("path"))),
            user("GET", RUN + "/archive", files::archive),
            user("POST", RUN + "/link", files::link),
            user("GET", PLUGINS, plugins::list),
            Route.of("POST", PLUGINS, Route.Access.ADMINISTRATOR, plugins::post),
            Route.of("PUT", PLUGINS + "/{name}", Route.Access.ADMINISTRATOR, plugins::put),
            Route.of("DELETE", PLUGINS + "/{name}", Route.Access.ADMINISTRATOR, plugins::remove));
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    // A connection may be silent while the server waits for a run, but not while it reads or
    // writes.
    request.addIdleTimeoutListener(timeout -> false);
    Exchange exchange = new Exchange(request, response);
    String label = "none";
    try {
      try {
        gate.checkOrigin(exchange);
        Route route = route(request.getMethod(), exchange);
        label = route.method() + " " + route.path();
        gate.check(route.access(), exchange);
        route.action().answer(exchange);
      } catch (IOException | RuntimeException e) {
        if (exchange.isCommitted()) {
          throw e;
        }
        exchange.refuse(explain(e));
      }
      callback.succeeded();
    } catch (IOException | InterruptedException | RuntimeException e) {
      callback.failed(new EofException(e));
    }
    metrics.add(
        Metrics.Counter.HTTP_REQUESTS,
        "{route=\"" + label + "\",status=\"" + exchange.status() + "\"}",
        1);
    return true;
  }

  List<Route> routes() {
    return routes;
  }

  private Route route(String method, Exchange exchange) {
    List<String> allowed = new ArrayList<>();
    String path = exchange.path();
    for (Route route : routes) {
      Matcher matcher = route.pattern().matcher(path);
      if (matcher.matches()) {
        if (route.method().equals(method.equals("HEAD") ? "GET" : method)) {
          exchange.matched(matcher);
          return route;
        }
        allowed.add(route.method());
      }
    }
    gate.check(Route.Access.USER, exchange);
    if (allowed.isEmpty()) {
      throw Refusal.notFound("there is no such route; see /api/v1/openapi.json");
    }
    exchange.set("Allow", String.join(", ", allowed));
    throw new Refusal(
        405, "method_not_allowed", "this route takes " + String.join(" or ", allowed));
  }

  private Refusal explain(Exception failure) {
    if (failure instanceof Refusal refusal) {
      return refusal;
    }
    if (failure instanceof InputException) {
      return Refusal.badInput(String.valueOf(failure.getMessage()));
    }
    if (Disk.isFull(store, failure)) {
      return new Refusal(
          507, "disk_full", "the store's disk is full; delete some runs, or free space");
    }
    if (Throwables.getCausalChain(failure).stream()
        .anyMatch(
            cause ->
                cause instanceof EOFException
                    || cause instanceof TimeoutException
                    || cause instanceof HttpException)) {
      return Refusal.badInput("the request did not arrive whole");
    }
    LOGGER.error("a request failed", failure);
    return new Refusal(500, "fault", "a fault in Otolith; the server's log says where");
  }

  private static Route user(String method, String path, Route.Action action) {
    return Route.of(method, path, Route.Access.USER, action);
  }
}
