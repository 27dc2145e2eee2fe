package org.otolith.platform.server.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.io.ByteStreams;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.jspecify.annotations.Nullable;
import org.otolith.platform.server.Json;
import org.otolith.platform.server.Refusal;
import org.otolith.platform.server.ServerSettings;
import org.otolith.platform.server.upload.Bodies;
import org.otolith.platform.server.upload.Fields;
import org.otolith.platform.server.upload.LimitedStream;
import org.otolith.platform.server.upload.Upload;

/** A request and its answer. Every call blocks. */
final class Exchange {
  private static final long MOST_DRAINED = 4 * ServerSettings.MEGABYTE;

  private final Request request;
  private final Response response;
  private @Nullable Matcher parts;
  private @Nullable InputStream body;

  Exchange(Request request, Response response) {
    this.request = request;
    this.response = response;
    set("Cache-Control", "no-store");
    set("X-Content-Type-Options", "nosniff");
    set("Referrer-Policy", "no-referrer");
    set("Cross-Origin-Resource-Policy", "same-origin");
    set("Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'; sandbox");
  }

  String path() {
    return Objects.toString(request.getHttpURI().getDecodedPath(), "");
  }

  void matched(Matcher matcher) {
    parts = matcher;
  }

  /** Returns a part of the path, by its name in the route. */
  String part(String name) {
    return Objects.requireNonNull(parts).group(name);
  }

  long runId() {
    if (!part("id").matches("[0-9]{1,18}")) {
      throw Refusal.notFound("there is no run " + Refusal.quote(part("id")));
    }
    return Long.parseLong(part("id"));
  }

  /** Returns a header of the request; empty if there is none. */
  String header(String name) {
    return Objects.toString(request.getHeaders().get(name), "");
  }

  Fields query() {
    Fields fields = new Fields();
    Bodies.form(Objects.toString(request.getHttpURI().getQuery(), ""), fields);
    return fields;
  }

  InputStream body(long limit) {
    String complaint =
        "the request is over the limit of " + limit / ServerSettings.MEGABYTE + " MB";
    if (request.getLength() > limit) {
      throw Refusal.tooLarge(complaint);
    }
    body = Content.Source.asInputStream(request);
    return CloseShieldInputStream.wrap(new LimitedStream(body, limit, complaint));
  }

  /** Returns the query's fields with the body's fields and files. */
  Upload upload(Path scratch, long limit) throws IOException {
    InputStream in = body(limit);
    Upload upload = new Upload(scratch, query(), limit);
    try {
      Bodies.read(header("Content-Type"), in, upload);
      return upload;
    } catch (IOException | RuntimeException e) {
      upload.close();
      throw e;
    }
  }

  void set(String header, String value) {
    response.getHeaders().put(header, value);
  }

  int status() {
    return response.getStatus();
  }

  boolean isCommitted() {
    return response.isCommitted();
  }

  void empty(int status) throws IOException {
    response.setStatus(status);
    Content.Sink.write(response, true, ByteBuffer.allocate(0));
  }

  void json(int status, Object value) throws IOException {
    text(
        status,
        "application/json",
        Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(value) + "\n");
  }

  void text(int status, String type, String text) throws IOException {
    response.setStatus(status);
    set("Content-Type", type);
    Content.Sink.write(response, true, ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Begins an answer of status 200. Closing the stream says that it is whole. */
  OutputStream stream(String type) {
    response.setStatus(200);
    set("Content-Type", type);
    return Content.Sink.asOutputStream(response);
  }

  void refuse(Refusal refusal) throws IOException {
    drain();
    response.getHeaders().remove("Content-Length");
    response.getHeaders().remove("Content-Disposition");
    switch (refusal.status()) {
      case 401 -> set("WWW-Authenticate", "Bearer");
      case 429, 507 -> set("Retry-After", "5");
      default -> {}
    }
    json(refusal.status(), error(refusal.code(), String.valueOf(refusal.getMessage())));
  }

  static JsonNode error(String code, String message) {
    ObjectNode answer = Json.object();
    answer.putObject("error").put("code", code).put("message", message);
    return answer;
  }

  /** Reads a small body to its end, since some clients hear nothing until they have sent it all. */
  private void drain() throws IOException {
    if (request.getLength() <= MOST_DRAINED && (body != null || header("Expect").isEmpty())) {
      InputStream rest = body == null ? Content.Source.asInputStream(request) : body;
      ByteStreams.exhaust(ByteStreams.limit(rest, MOST_DRAINED));
    }
  }
}
