package org.otolith.platform.server.plugins;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.otolith.platform.server.store.Disk;
import org.otolith.platform.server.worker.Order;
import org.otolith.platform.server.worker.Reply;
import org.otolith.platform.server.worker.Worker;
import org.otolith.platform.server.worker.Workers;

/**
 * Tries jars in a worker that does nothing else, and passes on to runs only those that work. So a
 * jar that hangs or dies as it starts harms nothing, and a half-copied one replaces nothing.
 */
final class Trial {
  private static final Duration PATIENCE = Duration.ofSeconds(20);
  private static final Duration START_UP = Duration.ofMinutes(5);

  private final Workers workers;
  private final Path bench;

  /** The jars on the bench that runs do not have, such as one that awaits a library. */
  private final Set<String> pending = new TreeSet<>();

  private @Nullable Worker inspector;

  Trial(Workers workers, Path bench) throws IOException {
    this.workers = workers;
    this.bench = Files.createDirectories(bench);
  }

  /** Tries a jar under a name. Returns why it does not work, if it does not. */
  Optional<String> offer(String name, Path jar) throws IOException, InterruptedException {
    Worker worker = inspector();
    Disk.replace(jar, bench.resolve(name));
    pending.add(name);
    String harm;
    try {
      Optional<Reply.Inventory> inventory = ask(worker, PATIENCE);
      if (inventory.isPresent()) {
        return Optional.ofNullable(inventory.get().rejected().get(name));
      }
      harm = "it had not started after " + PATIENCE.toSeconds() + " s";
    } catch (Worker.DiedException e) {
      harm = "when it was started, " + e.getMessage();
    }
    workers.discard(worker);
    withdraw(name);
    return Optional.of(harm);
  }

  /** Takes back a jar that was offered, leaving any earlier version. */
  void withdraw(String name) throws IOException {
    pending.remove(name);
    Path earlier = workers.plugins().resolve(name);
    if (Files.exists(earlier)) {
      Disk.replace(earlier, bench.resolve(name));
    } else {
      Files.deleteIfExists(bench.resolve(name));
    }
  }

  void remove(String name) throws IOException {
    Files.deleteIfExists(workers.plugins().resolve(name));
    withdraw(name);
  }

  /** Gives runs each jar on the bench that now works, and returns what they then have. */
  Reply.Inventory release() throws IOException, InterruptedException {
    Reply.Inventory inventory = insist(inspector());
    for (String name : List.copyOf(pending)) {
      if (!inventory.rejected().containsKey(name)) {
        Disk.replace(bench.resolve(name), workers.plugins().resolve(name));
        pending.remove(name);
      }
    }
    return inventory;
  }

  private Worker inspector() throws IOException, InterruptedException {
    if (inspector == null || !inspector.isAlive()) {
      if (inspector != null) {
        workers.discard(inspector);
      }
      for (String name : List.copyOf(pending)) {
        withdraw(name);
      }
      inspector = workers.start(bench);
      insist(inspector);
    }
    return inspector;
  }

  private Reply.Inventory insist(Worker worker) throws IOException, InterruptedException {
    try {
      return ask(worker, START_UP).orElseThrow(() -> new IOException("it did not answer"));
    } catch (Worker.DiedException | IOException e) {
      workers.discard(worker);
      throw new IOException("a worker could not list the plugins: " + e.getMessage(), e);
    }
  }

  private static Optional<Reply.Inventory> ask(Worker worker, Duration patience)
      throws Worker.DiedException, InterruptedException {
    worker.send(Order.of(Order.Kind.DESCRIBE));
    return worker.next(patience).map(Reply::inventory);
  }
}
