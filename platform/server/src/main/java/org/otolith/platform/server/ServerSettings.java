package org.otolith.platform.server;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;
import org.otolith.api.input.TextFile;

/**
 * The values of {@code config/server.properties}, after the flags of {@code otolith serve}.
 *
 * @param publicUrl the address that a proxy serves this server under; empty without one
 * @param queue the most runs that may wait
 * @param timeLimit seconds
 * @param memory megabytes of heap for each worker
 * @param maxUpload bytes in a request, and in its files once unpacked
 * @param maxOutput bytes that a run may write
 */
public record ServerSettings(
    String host,
    int port,
    Path store,
    Optional<URI> publicUrl,
    int workers,
    int queue,
    int timeLimit,
    int memory,
    long maxUpload,
    long maxOutput,
    List<String> workerOptions) {
  public static final long MEGABYTE = 1_000_000;

  /** Reads a file and overrides, or throws an {@link InputException} with all their problems. */
  static ServerSettings read(Path file, Map<String, String> flags) throws IOException {
    Source source = new Source(file, flags);
    int processors = Runtime.getRuntime().availableProcessors();
    int workers = source.whole("workers", 0, 256);
    ServerSettings settings =
        new ServerSettings(
            source.text("host"),
            source.whole("port", 0, 65_535),
            Path.of(source.text("store")).toAbsolutePath().normalize(),
            source.address("public-url"),
            workers == 0 ? Math.max(2, processors) : workers,
            source.whole("queue", 1, 100_000),
            source.whole("time-limit", 1, 100_000_000),
            source.whole("memory", 64, 10_000_000),
            source.whole("max-upload", 1, 1_000_000) * MEGABYTE,
            source.whole("max-output", 1, 100_000_000) * MEGABYTE,
            Splitter.on(' ').omitEmptyStrings().splitToList(source.text("worker-options")));
    source.finish();
    return settings;
  }

  private static final class Source {
    private final Properties unread = new Properties();
    private final List<Problem> problems = new ArrayList<>();
    private final Path file;
    private final Map<String, String> flags;

    Source(Path file, Map<String, String> flags) throws IOException {
      this.file = file;
      this.flags = flags;
      unread.load(new StringReader(TextFile.read(file, 1).text()));
      unread.putAll(flags);
    }

    String text(String key) {
      Object value = unread.remove(key);
      if (value == null) {
        reject(key, "is missing");
      }
      return Objects.toString(value, "").strip();
    }

    int whole(String key, int least, int most) {
      String text = text(key);
      Integer value = Ints.tryParse(text);
      if (value != null && value >= least && value <= most) {
        return value;
      }
      reject(key, "must be a whole number from " + least + " to " + most + ", not '" + text + "'");
      return least;
    }

    Optional<URI> address(String key) {
      String text = text(key);
      if (text.matches("https?://([\\w.-]+|\\[[0-9a-fA-F:]+])(:\\d{1,5})?(/[\\w./~-]*)?")) {
        return Optional.of(URI.create(text));
      }
      if (!text.isEmpty()) {
        reject(key, "must be an address such as https://otolith.example.org");
      }
      return Optional.empty();
    }

    void finish() {
      unread.stringPropertyNames().forEach(key -> reject(key, "is not a setting of the server"));
      InputException.throwIfAny(problems);
    }

    private void reject(String key, String cause) {
      String place = flags.containsKey(key) ? "--" + key : file.toString();
      problems.add(new Location(place, 0).problem(key + " " + cause));
    }
  }
}
