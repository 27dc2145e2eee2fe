package org.otolith.platform.server.http;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import com.google.common.hash.HashFunction;
import com.google.common.hash.Hashing;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.otolith.platform.server.Json;
import org.otolith.platform.server.Refusal;
import org.otolith.platform.server.queue.RunQueue;
import org.otolith.platform.server.store.Disk;
import org.otolith.platform.server.store.State;
import org.otolith.platform.server.store.StoreFolder;

/**
 * The files of finished runs. Users and plugins wrote them, so a browser is told to give each an
 * origin of its own, from which it can reach neither the page's token nor the network.
 */
final class FileRoutes {
  private static final String SANDBOX =
      "sandbox allow-scripts allow-modals allow-downloads; default-src 'none'; img-src data:;"
          + " style-src 'unsafe-inline'; script-src 'unsafe-inline'; form-action 'none'; frame-ancestors 'self'";
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "svg", "image/svg+xml",
          "json", "application/json",
          "csv", "text/csv; charset=utf-8",
          "yaml", "text/plain; charset=utf-8",
          "md", "text/plain; charset=utf-8");
  private static final Duration PASS_LIFE = Duration.ofHours(1);

  private final RunQueue queue;
  private final StoreFolder folder;
  private final HashFunction signature = Hashing.hmacSha256(Tokens.randomBytes());

  FileRoutes(RunQueue queue, StoreFolder folder) {
    this.queue = queue;
    this.folder = folder;
  }

  void list(Exchange exchange) throws IOException {
    Path results = results(exchange.runId());
    ObjectNode answer = Json.object();
    ArrayNode files = answer.putArray("files");
    for (String name : Disk.names(results)) {
      files.addObject().put("name", name).put("bytes", Files.size(results.resolve(name)));
    }
    exchange.json(200, answer);
  }

  void send(Exchange exchange, long id, String name) throws IOException {
    Path results = results(id);
    if (!plainFiles(results).contains(name)) {
      throw Refusal.notFound("run " + id + " has no file " + Refusal.quote(name));
    }
    String extension = name.substring(name.lastIndexOf('.') + 1);
    try (InputStream in = Files.newInputStream(results.resolve(name))) {
      exchange.set("Content-Security-Policy", SANDBOX);
      exchange.set("Content-Length", Long.toString(Files.size(results.resolve(name))));
      OutputStream out = exchange.stream(TYPES.getOrDefault(extension, "application/octet-stream"));
      in.transferTo(out);
      out.close();
    }
  }

  void archive(Exchange exchange) throws IOException {
    Path results = results(exchange.runId());
    exchange.set(
        "Content-Disposition", "attachment; filename=\"run-" + exchange.runId() + ".zip\"");
    ZipOutputStream zip =
        new ZipOutputStream(new BufferedOutputStream(exchange.stream("application/zip")));
    zip.setLevel(Deflater.BEST_SPEED);
    for (String name : plainFiles(results)) {
      zip.putNextEntry(new ZipEntry(name));
      Files.copy(results.resolve(name), zip);
    }
    // Not closed on a failure, or part of an archive would pass for the whole.
    zip.close();
  }

  /** Gives an address that opens one run's files for a while, since a frame can send no token. */
  void link(Exchange exchange) throws IOException {
    long id = exchange.runId();
    results(id);
    Instant expires = Instant.now().plus(PASS_LIFE).truncatedTo(ChronoUnit.SECONDS);
    String url = "/view/" + pass(id + "-" + expires.getEpochSecond()) + "/";
    exchange.json(200, Json.object().put("url", url).put("expires", expires.toString()));
  }

  void view(Exchange exchange) throws IOException {
    String given = exchange.part("pass");
    List<String> parts = Splitter.on('-').splitToList(given);
    if (parts.size() != 3
        || !Tokens.same(given, pass(parts.get(0) + "-" + parts.get(1)))
        || Instant.now().getEpochSecond() > Long.parseLong(parts.get(1))) {
      throw new Refusal(401, "unauthorised", "this link is not valid, or has expired");
    }
    send(exchange, Long.parseLong(parts.get(0)), exchange.part("path"));
  }

  private String pass(String claim) {
    return claim + "-" + signature.hashString(claim, StandardCharsets.UTF_8);
  }

  private Path results(long id) throws IOException {
    State state = queue.find(id).state();
    if (state != State.FINISHED) {
      throw Refusal.conflict("run " + id + " has no results: its state is " + state.word());
    }
    return folder.results(id);
  }

  private static List<String> plainFiles(Path results) throws IOException {
    return Disk.names(results).stream()
        .filter(name -> Files.isRegularFile(results.resolve(name), LinkOption.NOFOLLOW_LINKS))
        .toList();
  }
}
