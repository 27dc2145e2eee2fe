package org.otolith.distribution.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.otolith.api.event.RunListener;
import org.otolith.distribution.Product;
import org.otolith.distribution.TestBundle;
import org.otolith.distribution.benchmark.LocalServer;
import org.otolith.platform.host.Folders;

/** One server that tests share, with plugins that behave as badly as they are told to. */
final class Fixture {
  static final String ADMINISTRATOR = UUID.randomUUID().toString();
  static final String RUNS = LocalServer.RUNS;
  static final int QUEUE = 4;
  static final Map<String, byte[]> NOTE = Map.of("note.txt", bytes("a note"));

  private static final String ACT =
      """
      switch (options.text("how")) {
        case "throw" -> throw new IllegalStateException("as asked");
        case "loop" -> { run.events().post(new Event.Progress("looping", 0, 1)); for (long i = 1; i != 0; i |= 1) {} }
        case "hoard" -> { List<long[]> all = new ArrayList<>(); while (true) all.add(new long[1 << 20]); }
        case "exit" -> System.exit(7);
        case "spill" -> Files.write(run.folder().resolve("big"), new byte[9_000_000]);
        case "write" -> Files.write(run.folder().resolve("big"), new byte[300_000]);
        case "read" -> System.out.println(Files.size(options.file("from")));
        case "script" -> Files.writeString(run.folder().resolve("page.html"),
            "<script>let seen; try { seen = parent.sessionStorage.token + sessionStorage.token; }"
            + " catch (e) { seen = e.name; } parent.postMessage(seen, '*');</script>");
        default -> {}
      }
      %s
      return RunResult.builder("token " + System.getenv("OTOLITH_TOKEN")).build();
      """;

  /** Waits, when given a gate, until that file exists. */
  static final String AT_GATE =
      """
      run.events().post(new Event.Progress("waiting", 0, 1));
      while (options.has("gate") && !Files.exists(Path.of(options.text("gate")))) {
        run.events().checkCancelled();
        java.util.concurrent.locks.LockSupport.parkNanos(10_000_000);
      }
      """;

  static final String GATE_OPTION = "Option.text(\"gate\", \"A file.\")";

  private static Path root;
  private static LocalServer server;

  private Fixture() {}

  static synchronized LocalServer server() throws IOException {
    if (server == null) {
      ProcessBuilder command =
          command(
              store(),
              "--workers",
              2,
              "--queue",
              QUEUE,
              "--memory",
              256,
              "--max-upload",
              2,
              "--max-output",
              8);
      command.environment().put("OTOLITH_ADMIN_TOKEN", ADMINISTRATOR);
      server = new LocalServer(command, root().resolve("log"));
    }
    return server;
  }

  static ProcessBuilder command(Path store, Object... flags) throws IOException {
    ProcessBuilder command = LocalServer.command(store, flags);
    command.command().addAll(List.of("--plugins", root().resolve("plugins").toString()));
    command.environment().put("OTOLITH_CDS", "off");
    return command;
  }

  static Path store() throws IOException {
    return root().resolve("store");
  }

  /** Returns a file that, while it exists, slows every step of every fit. */
  static Path brake() throws IOException {
    return root().resolve("brake");
  }

  static Map<String, byte[]> whitefish() throws IOException {
    return LocalServer.stock(Product.example("whitefish/sca.yaml"), Product.example("whitefish"));
  }

  static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  /** Waits for a run's first event of a type. */
  static void awaitEvent(LocalServer on, String run, String type) throws Exception {
    try (Stream<String> lines = on.lines(run + "/events")) {
      assertThat(lines.anyMatch(line -> line.equals("event: " + type))).as(type).isTrue();
    }
  }

  static void eventually(String what, Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
    while (!condition.call()) {
      assertThat(deadline - System.nanoTime()).as(what).isPositive();
      Thread.sleep(50);
    }
  }

  private static synchronized Path root() throws IOException {
    if (root == null) {
      root = Files.createTempDirectory("otolith-test-server");
      Runtime.getRuntime().addShutdownHook(new Thread(Fixture::clear));
      String options =
          "Option.text(\"how\", \"What.\").orElse(\"well\"), Option.path(\"from\", \"A file.\"), "
              + GATE_OPTION;
      TestBundle.analysis("actor", "act", options, ACT.formatted(AT_GATE))
          .writeTo(root.resolve("plugins"));
      String listener =
          """
          public void attach(Events events) {
            events.subscribe(Event.Iteration.class, step -> {
              if (Files.exists(Path.of("%s"))) java.util.concurrent.locks.LockSupport.parkNanos(500_000_000);
            });
          }
          """;
      TestBundle.of("brake", RunListener.class, "brake", "", listener.formatted(brake()))
          .writeTo(root.resolve("plugins"));
    }
    return root;
  }

  private static void clear() {
    if (server != null) {
      server.close();
    }
    try {
      Folders.delete(root);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
