package org.otolith.platform.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Throwables;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.ByteBuffer;
import java.nio.channels.UnresolvedAddressException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.run.Analysis;

/** Talks to a server, and bears with it while its queue is full or it is being restarted. */
public final class Client {
  private static final String TOKEN = "OTOLITH_TOKEN";
  private static final Duration PAUSE = Duration.ofSeconds(2);
  private static final int MOST_RETRIES = 150;
  private static final Set<Integer> PROXY_WITHOUT_SERVER = Set.of(502, 503, 504);

  /** Far longer than the server's heartbeat. */
  private static final Duration SILENCE = Duration.ofMinutes(2);

  /** The slowest upload that is waited for. */
  private static final int BYTES_A_SECOND = 10_000;

  // The token goes nowhere but to the address that the user gave.
  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .followRedirects(HttpClient.Redirect.NEVER)
          .connectTimeout(Duration.ofSeconds(15))
          .build();

  private final ObjectMapper json = new ObjectMapper();
  private final String address;
  private final String token;
  private final Consumer<String> warn;
  private boolean reached;

  private interface Call<T> {
    T make() throws IOException;
  }

  /** An answer that may be different later. */
  private static final class BusyException extends IOException {
    private static final long serialVersionUID = 1;

    BusyException(String message) {
      super(message);
    }
  }

  /** Takes a server's address, and the token from the environment. */
  public Client(String address, Consumer<String> warn) {
    this.address = address.replaceFirst("/+$", "");
    this.warn = warn;
    token = Objects.toString(System.getenv(TOKEN), "").strip();
    if (!address.matches("https?://([\\w.-]+|\\[[0-9a-fA-F:]+])(:\\d{1,5})?(/[\\w./~-]*)?")) {
      throw refusal("it must be an address such as http://127.0.0.1:8080, not '" + address + "'");
    }
    if (token.isEmpty()) {
      throw refusal("set " + TOKEN + " to the server's token");
    }
  }

  public String address() {
    return address;
  }

  /** Returns the server's command of a name, to declare flags by, if it has one. */
  public Optional<Analysis> command(String name) {
    try {
      return read(request("plugins"))
          .path("commands")
          .valueStream()
          .filter(command -> command.path("id").asText().equals(name))
          .findFirst()
          .map(RemoteCommand::new);
    } catch (IOException e) {
      throw new UncheckedIOException(unreachable(e));
    }
  }

  /** Submits a run once, however often it has to be sent, and returns its id. */
  public String submit(RunUpload upload) throws IOException, InterruptedException {
    String key = UUID.randomUUID().toString();
    byte[] body = upload.multipart(key);
    HttpRequest.Builder request =
        request("runs")
            .header("Idempotency-Key", key)
            .header("Content-Type", "multipart/form-data; boundary=" + key)
            .timeout(SILENCE.plusSeconds(body.length / BYTES_A_SECOND))
            .POST(BodyPublishers.ofByteArray(body));
    return persist(() -> Long.toString(read(request).path("id").asLong()));
  }

  /** Passes on a run's events, each once, and returns the run when it has ended. */
  public JsonNode follow(String id, Consumer<JsonNode> listener)
      throws IOException, InterruptedException {
    String[] last = {"0"};
    return persist(
        () -> {
          HttpRequest.Builder call = request("runs/" + id + "/events?after=" + last[0]);
          try (BufferedReader in =
              new BufferedReader(new InputStreamReader(content(call), StandardCharsets.UTF_8))) {
            String pending = last[0];
            for (String line = in.readLine(); line != null; line = in.readLine()) {
              if (line.startsWith("id: ")) {
                pending = line.substring(4);
              } else if (line.startsWith("data: ")) {
                JsonNode event = json.readTree(line.substring(6));
                if (event.path("type").asText().equals("end")) {
                  return event;
                }
                listener.accept(event);
                last[0] = pending;
              }
            }
          }
          JsonNode run = read(request("runs/" + id));
          if (!run.has("exit_status")) {
            throw new EOFException("the connection was closed");
          }
          return run;
        });
  }

  /** Fetches a finished run's files into a folder. */
  public void download(String id, Path folder) throws IOException, InterruptedException {
    Path archive = folder.resolveSibling("results.zip");
    persist(
        () -> {
          try (InputStream in = content(request("runs/" + id + "/archive"))) {
            return Files.copy(in, archive, StandardCopyOption.REPLACE_EXISTING);
          }
        });
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        Path file = folder.resolve(entry.getName()).normalize();
        if (!file.startsWith(folder)) {
          throw new IOException(
              "the server sent a file outside the run's folder: " + entry.getName());
        }
        Files.createDirectories(file.getParent());
        Files.copy(zip.getInputStream(entry), file);
      }
    }
  }

  /** Asks once for a run to be cancelled. */
  public void cancel(String id) {
    try {
      read(request("runs/" + id + "/cancel").POST(BodyPublishers.noBody()));
    } catch (IOException | InputException e) {
      warn.accept("run " + id + " may still be going on: " + e.getMessage());
    }
  }

  private <T> T persist(Call<T> call) throws IOException, InterruptedException {
    int failures = 0;
    for (boolean first = true; ; first = false) {
      long start = System.nanoTime();
      try {
        return call.make();
      } catch (IOException e) {
        boolean lasted = System.nanoTime() - start > PAUSE.multipliedBy(30).toNanos();
        failures = e instanceof BusyException || lasted ? 0 : failures + 1;
        boolean neverThere = !reached && (e instanceof ConnectException || failures > 2);
        if (neverThere || failures > MOST_RETRIES || e instanceof FileSystemException) {
          throw e instanceof FileSystemException ? e : unreachable(e);
        }
        if (first) {
          warn.accept("waiting for " + address + ": " + e.getMessage());
        }
        Thread.sleep(PAUSE.toMillis());
      }
    }
  }

  private HttpRequest.Builder request(String route) {
    try {
      return HttpRequest.newBuilder(URI.create(address + "/api/v1/" + route))
          .header("Authorization", "Bearer " + token)
          .timeout(SILENCE);
    } catch (IllegalArgumentException e) {
      throw refusal("'" + address + "' is no address, or " + TOKEN + " holds more than a token");
    }
  }

  private JsonNode read(HttpRequest.Builder request) throws IOException {
    try (InputStream in = content(request)) {
      return json.readTree(in);
    }
  }

  private HttpResponse<Flow.Publisher<List<ByteBuffer>>> send(HttpRequest request)
      throws IOException {
    try {
      return http.send(request, BodyHandlers.ofPublisher());
    } catch (ConnectException e) {
      // The JDK's has no message.
      throw new ConnectException(
          Throwables.getRootCause(e) instanceof UnresolvedAddressException
              ? "there is no such host"
              : "Connection refused");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  private InputStream content(HttpRequest.Builder request) throws IOException {
    var response = send(request.build());
    reached = true;
    int status = response.statusCode();
    InputStream body = ResponseStream.of(response.body(), SILENCE);
    if (status / 100 == 2) {
      return body;
    }
    String message = "it answered with status " + status;
    try (body) {
      if (response.headers().allValues("Content-Type").contains("application/json")) {
        message = json.readTree(body).at("/error/message").asText(message);
      }
    }
    if (status == 429) {
      throw new BusyException(message);
    }
    if (PROXY_WITHOUT_SERVER.contains(status)) {
      throw new IOException(message);
    }
    if (status >= 500) {
      throw new UncheckedIOException(new IOException(address + ": " + message));
    }
    throw status == 400
        ? new InputException(message.lines().map(Location.NONE::problem).toList())
        : refusal(status == 401 ? "the server does not accept the token in " + TOKEN : message);
  }

  private IOException unreachable(IOException cause) {
    return new IOException(address + " cannot be reached: " + cause.getMessage(), cause);
  }

  private static InputException refusal(String cause) {
    return new InputException(new Location("--server", 0), cause);
  }
}
