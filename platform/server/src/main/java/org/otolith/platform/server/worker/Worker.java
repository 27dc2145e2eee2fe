package org.otolith.platform.server.worker;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.otolith.platform.host.Folders;
import org.otolith.platform.host.Log;
import org.otolith.platform.server.Json;

/** The server's end of a worker process. One thread at a time gives it orders. */
public final class Worker {
  /** Thrown when the process has ended. */
  public static final class DiedException extends Exception {
    private static final long serialVersionUID = 1;
    private static final Set<Integer> SENT_FROM_OUTSIDE =
        Set.of(128 + 1, 128 + 2, 128 + 9, 128 + 15);

    /** The status that ExitOnOutOfMemoryError gives. */
    private static final int OUT_OF_MEMORY = 3;

    private final int status;

    DiedException(int status) {
      super(
          status == OUT_OF_MEMORY
              ? "its process ran out of memory"
              : "its process ended with status " + status);
      this.status = status;
    }

    public boolean ranOutOfMemory() {
      return status == OUT_OF_MEMORY;
    }

    /** Returns whether a signal ended it, as at a shutdown, so that the run may not be to blame. */
    public boolean wasSignalled() {
      return SENT_FROM_OUTSIDE.contains(status);
    }
  }

  private final Process process;
  private final Path home;

  /** An empty element marks the end of the output. */
  private final BlockingQueue<Optional<Reply>> replies = new LinkedBlockingQueue<>();

  Worker(Process process, Path home) {
    this.process = process;
    this.home = home;
    Thread reader = new Thread(this::read, "worker-" + process.pid());
    reader.setDaemon(true);
    reader.start();
  }

  /** Sends an order. If the process has died, {@link #next} will say so. */
  public void send(Order order) {
    try {
      process.getOutputStream().write((Json.text(order) + "\n").getBytes(StandardCharsets.UTF_8));
      process.getOutputStream().flush();
    } catch (IOException e) {
      Log.debug("a worker did not take an order", e);
    }
  }

  /** Returns the next reply, if one comes in time. */
  public Optional<Reply> next(Duration patience) throws DiedException, InterruptedException {
    Optional<Reply> reply = replies.poll(patience.toNanos(), TimeUnit.NANOSECONDS);
    if (reply == null) {
      return Optional.empty();
    }
    if (reply.isEmpty()) {
      if (!process.waitFor(5, TimeUnit.SECONDS)) {
        process.destroyForcibly();
      }
      throw new DiedException(process.waitFor());
    }
    return reply;
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /** Ends the process and any that it started, and clears its working folder. */
  void kill() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
    try {
      Folders.delete(home);
    } catch (IOException e) {
      Log.debug("could not clear " + home, e);
    }
  }

  private void read() {
    try (BufferedReader in = process.inputReader(StandardCharsets.UTF_8)) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        // Anything else is the JVM's own, such as the notice of a crash.
        if (line.startsWith("{")) {
          replies.add(Optional.of(Json.MAPPER.readValue(line, Reply.class)));
        }
      }
    } catch (IOException e) {
      Log.debug("a worker's output ended", e);
    } finally {
      replies.add(Optional.empty());
    }
  }
}
