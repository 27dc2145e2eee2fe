package org.otolith.distribution.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.otolith.platform.host.Folders;
import org.otolith.platform.host.Installation;

/** A real {@code otolith serve} on a free port of 127.0.0.1, and a client of it. */
public final class LocalServer implements AutoCloseable {
  public static final String TOKEN = UUID.randomUUID().toString();
  public static final String RUNS = "/api/v1/runs";
  public static final String PLUGINS = "/api/v1/plugins";

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  /** What the server answered. */
  public record Answer(HttpResponse<byte[]> response) {
    public int status() {
      return response.statusCode();
    }

    public String header(String name) {
      return response.headers().firstValue(name).orElse("");
    }

    public String text() {
      return new String(response.body(), StandardCharsets.UTF_8);
    }

    public JsonNode json() throws IOException {
      return JSON.readTree(response.body());
    }

    public Answer expect(int wanted) {
      if (status() != wanted) {
        throw new IllegalStateException(
            response.request() + " gave " + status() + ", not " + wanted + ": " + text());
      }
      return this;
    }
  }

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Process process;
  private final String address;

  /** Starts a command from {@link #command}, and waits until it serves. */
  public LocalServer(ProcessBuilder command, Path log) throws IOException {
    process = command.redirectError(ProcessBuilder.Redirect.appendTo(log.toFile())).start();
    Optional<String> line =
        process.inputReader().lines().filter(each -> each.contains(" is serving ")).findFirst();
    if (line.isEmpty()) {
      throw new IOException("the server did not start: " + Files.readString(log));
    }
    address = line.get().replaceFirst(".* is serving (.*)/", "$1");
  }

  public static ProcessBuilder command(Path store, Object... flags) {
    Path launcher = Installation.ofLauncher().home().resolve("bin/otolith");
    Stream<Object> words =
        Stream.concat(
            Stream.of(launcher, "serve", "--port", 0, "--store", store), Stream.of(flags));
    ProcessBuilder command =
        new ProcessBuilder(new ArrayList<>(words.map(String::valueOf).toList()));
    command.environment().put("OTOLITH_TOKEN", TOKEN);
    command.environment().remove("OTOLITH_ADMIN_TOKEN");
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return command;
  }

  /** Returns a model file and the tables in a folder, by name. */
  public static Map<String, byte[]> stock(Path model, Path data) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    files.put(model.getFileName().toString(), Files.readAllBytes(model));
    for (Path table : Folders.list(data)) {
      if (table.toString().endsWith(".csv")) {
        files.put(table.getFileName().toString(), Files.readAllBytes(table));
      }
    }
    return files;
  }

  public String address() {
    return address;
  }

  public ProcessHandle process() {
    return process.toHandle();
  }

  /** Starts a request that has no token yet. */
  public HttpRequest.Builder anonymous(String path) {
    return HttpRequest.newBuilder(URI.create(address + path)).timeout(PATIENCE);
  }

  public HttpRequest.Builder request(String path) {
    return anonymous(path).header("Authorization", "Bearer " + TOKEN);
  }

  /** Starts a submission of files, with fields that are each NAME=VALUE. */
  public HttpRequest.Builder form(String path, Map<String, byte[]> files, String... fields) {
    String boundary = UUID.randomUUID().toString();
    String heading = "--" + boundary + "\r\nContent-Disposition: form-data; name=\"";
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    Consumer<String> write = text -> body.writeBytes(text.getBytes(StandardCharsets.UTF_8));
    Stream.of(fields)
        .forEach(field -> write.accept(heading + field.replaceFirst("=", "\"\r\n\r\n") + "\r\n"));
    files.forEach(
        (name, content) -> {
          write.accept(heading + "file\"; filename=\"" + name + "\"\r\n\r\n");
          body.writeBytes(content);
          write.accept("\r\n");
        });
    write.accept("--" + boundary + "--\r\n");
    return request(path)
        .header("Content-Type", "multipart/form-data; boundary=" + boundary)
        .POST(HttpRequest.BodyPublishers.ofByteArray(body.toByteArray()));
  }

  public Answer send(HttpRequest.Builder request) throws IOException, InterruptedException {
    return new Answer(http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
  }

  public Answer get(String path) throws IOException, InterruptedException {
    return send(request(path));
  }

  public Answer post(String path, String json) throws IOException, InterruptedException {
    return send(
        request(path)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(json)));
  }

  /** Returns the lines of an answer as they come. */
  public Stream<String> lines(String path) throws IOException, InterruptedException {
    return http.send(request(path).build(), HttpResponse.BodyHandlers.ofLines()).body();
  }

  /** Submits a run, and returns its address. */
  public String submit(Map<String, byte[]> files, String... fields)
      throws IOException, InterruptedException {
    return send(form(RUNS, files, fields)).expect(202).header("Location");
  }

  /** Returns the run at an address once it has ended. */
  public JsonNode await(String run) throws IOException, InterruptedException {
    JsonNode ended = get(run + "?wait=240").expect(200).json();
    if (!ended.has("exit_status")) {
      throw new IOException("the run has not ended: " + ended);
    }
    return ended;
  }

  /** Ends the server as {@code kill -9} does. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().completeOnTimeout(process, 30, TimeUnit.SECONDS).join();
    kill();
  }
}
