package org.otolith.platform.server.worker;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.otolith.platform.host.Installation;
import org.otolith.platform.host.Log;
import org.otolith.platform.server.Metrics;
import org.otolith.platform.server.ServerSettings;
import org.otolith.platform.server.store.StoreFolder;

/** Starts worker processes when they are wanted, and keeps them warm between runs. */
public final class Workers implements Closeable {
  /** The server's own JVM flags that a worker must not share. */
  private static final String SERVER_ONLY =
      "-(agentlib|javaagent|Xmx|Xms|Xmn|XX:ArchiveClassesAtExit|XX:TieredStop|XX:CompileThresholdScaling|Dcom\\.sun\\.management|-enable-native).*";

  private final ServerSettings settings;
  private final StoreFolder folder;
  private final Metrics metrics;
  private final Path plugins;
  private final Set<Worker> all = new HashSet<>();

  /** The last one back is the first one out, so that a light load keeps to the warmest. */
  private final Deque<Worker> idle = new ArrayDeque<>();

  private boolean closed;

  public Workers(ServerSettings settings, StoreFolder folder, Metrics metrics) throws IOException {
    this.settings = settings;
    this.folder = folder;
    this.metrics = metrics;
    plugins = Files.createDirectories(folder.scratch().resolve("plugins"));
  }

  /** Returns the folder whose jars runs may use. A worker looks there before each run. */
  public Path plugins() {
    return plugins;
  }

  /** Returns a worker for runs, which is the caller's until given back or discarded. */
  public synchronized Worker borrow() throws IOException {
    while (!idle.isEmpty()) {
      Worker worker = idle.pop();
      if (worker.isAlive()) {
        return worker;
      }
      discard(worker);
    }
    return start(plugins);
  }

  /** Starts a worker ahead of need, so that the first run does not wait for one. */
  public void startSpare() {
    try {
      giveBack(start(plugins));
    } catch (IOException e) {
      Log.debug("the first run will have to start its own worker", e);
    }
  }

  public synchronized void giveBack(Worker worker) {
    idle.push(worker);
  }

  public void discard(Worker worker) {
    worker.kill();
    synchronized (this) {
      all.remove(worker);
    }
  }

  /** Starts a worker that has the jars of a folder. */
  public synchronized Worker start(Path jars) throws IOException {
    if (closed) {
      throw new IOException("the server is stopping");
    }
    Path home = Files.createTempDirectory(folder.scratch(), "worker");
    ProcessBuilder builder =
        new ProcessBuilder(command(jars))
            .directory(Files.createDirectory(home.resolve("stock")).toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().keySet().removeIf(name -> name.matches("OTOLITH_.*TOKEN"));
    Worker worker = new Worker(builder.start(), home);
    all.add(worker);
    metrics.add(Metrics.Counter.WORKER_STARTS, 1);
    return worker;
  }

  @Override
  public synchronized void close() {
    closed = true;
    all.forEach(Worker::kill);
  }

  private List<String> command(Path jars) {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> !flag.matches(SERVER_ONLY))
        .forEach(words::add);
    int young = Math.min(120, settings.memory() / 4);
    words.add("-Xmx" + settings.memory() + "m");
    words.add("-Xms" + 2 * young + "m");
    words.add("-Xmn" + young + "m");
    words.add("-XX:+ExitOnOutOfMemoryError");
    words.addAll(List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:-DisplayVMOutput"));
    Installation installation = Installation.ofLauncher();
    Path directives = installation.config().toAbsolutePath().resolve("worker-compiler.json");
    if (Files.exists(directives)) {
      words.add("-XX:CompilerDirectivesFile=" + directives);
    }
    words.addAll(settings.workerOptions());
    // With the launcher's class path first, its class-data archive serves a worker too.
    Path lib = installation.home().toAbsolutePath().resolve("lib");
    Path own = lib.resolve("server/otolith-server-" + Installation.version() + ".jar");
    words.addAll(List.of("-cp", lib + File.separator + "*" + File.pathSeparator + own));
    words.addAll(List.of(WorkerMain.class.getName(), jars.toString()));
    return words;
  }
}
