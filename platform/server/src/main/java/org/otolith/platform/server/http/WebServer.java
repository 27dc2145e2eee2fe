package org.otolith.platform.server.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.platform.server.Json;
import org.otolith.platform.server.ServerSettings;

/** Jetty. */
public final class WebServer implements Closeable {
  /** Enough for every client that follows a run, with as many again for the rest. */
  private static final int THREADS = 2 * Following.MOST_CLIENTS;

  private static final int BACKLOG = 512;

  private final Server jetty = new Server(new QueuedThreadPool(THREADS, 4));
  private final ServerConnector connector;

  /** Takes the port, or throws an {@link InputException}. Clients wait until {@link #start}. */
  public WebServer(ServerSettings settings, Api api) {
    HttpConfiguration http = new HttpConfiguration();
    http.setSendServerVersion(false);
    connector = new ServerConnector(jetty, 1, 1, new HttpConnectionFactory(http));
    connector.setHost(settings.host());
    connector.setPort(settings.port());
    connector.setAcceptQueueSize(BACKLOG);
    jetty.addConnector(connector);
    jetty.setHandler(api);
    jetty.setErrorHandler(WebServer::answerMalformed);
    try {
      connector.open();
    } catch (IOException e) {
      throw new InputException(
          new Location(settings.host() + ":" + settings.port(), 0),
          "the server cannot listen here: "
              + Objects.toString(
                  Throwables.getRootCause(e).getMessage(), "there is no such address"));
    }
  }

  public void start() throws IOException {
    try {
      jetty.start();
    } catch (Exception e) {
      throw new IOException("Jetty did not start: " + e.getMessage(), e);
    }
  }

  public String address() {
    return "http://" + HostAndPort.fromParts(connector.getHost(), connector.getLocalPort()) + "/";
  }

  @Override
  public void close() throws IOException {
    try {
      jetty.stop();
    } catch (Exception e) {
      throw new IOException(e);
    } finally {
      connector.close();
    }
  }

  /** Answers in the API's own form what Jetty refuses before any route sees it. */
  private static boolean answerMalformed(Request request, Response response, Callback callback) {
    boolean ours = response.getStatus() == 500;
    String reason = HttpStatus.getMessage(response.getStatus());
    JsonNode error =
        Exchange.error(
            ours ? "fault" : "bad_input",
            ours ? reason : "the path or headers are malformed: " + reason);
    response.getHeaders().put("Content-Type", "application/json");
    Content.Sink.write(response, true, Json.text(error) + "\n", callback);
    return true;
  }
}
