package org.otolith.platform.server.queue;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import org.otolith.platform.host.Folders;
import org.otolith.platform.host.Log;
import org.otolith.platform.server.Metrics;
import org.otolith.platform.server.ServerSettings;
import org.otolith.platform.server.store.Disk;
import org.otolith.platform.server.store.Ending;
import org.otolith.platform.server.store.State;
import org.otolith.platform.server.store.StoreFolder;
import org.otolith.platform.server.worker.Worker;
import org.otolith.platform.server.worker.Workers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes runs from the queue to workers, and settles what becomes of each. */
public final class Dispatcher implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
  private static final int MOST_INTERRUPTIONS = 3;

  private final ServerSettings settings;
  private final RunQueue queue;
  private final StoreFolder folder;
  private final Workers workers;
  private final Metrics metrics;
  private final ExecutorService threads;

  public Dispatcher(
      ServerSettings settings,
      RunQueue queue,
      StoreFolder folder,
      Workers workers,
      Metrics metrics) {
    this.settings = settings;
    this.queue = queue;
    this.folder = folder;
    this.workers = workers;
    this.metrics = metrics;
    threads = Executors.newFixedThreadPool(settings.workers());
  }

  /** Starts one worker, and the rest when there is a {@link Backlog}. */
  public void start() {
    threads.execute(this::serve);
    if (settings.workers() > 1) {
      threads.execute(this::reinforce);
    }
  }

  /** Stops the runs in progress, and leaves them for the next server. */
  @Override
  public void close() {
    threads.shutdownNow();
    if (!Uninterruptibles.awaitTerminationUninterruptibly(threads, Duration.ofSeconds(10))) {
      LOG.warn("some runs were slow to stop");
    }
  }

  private void reinforce() {
    try {
      queue.awaitBacklog();
      for (int i = 1; i < settings.workers(); i++) {
        threads.execute(this::serve);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (RejectedExecutionException e) {
      Log.debug("the server is stopping", e);
    }
  }

  private void serve() {
    try {
      while (!threads.isShutdown()) {
        Ticket ticket = queue.take();
        Optional<Ending> ending = attempt(ticket);
        if (ending.isPresent()) {
          settle(ticket, ending.get());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns how the run ended, or nothing if it is to be tried again. */
  private Optional<Ending> attempt(Ticket ticket) throws InterruptedException {
    if (ticket.isCancelled()) {
      return Optional.of(Ending.cancelled());
    }
    ticket.start();
    try {
      Ending ending = onWorker(ticket);
      return ending.failedWith(Ending.DISK_FULL) ? awaitSpace(ticket) : Optional.of(ending);
    } catch (Worker.DiedException e) {
      if (e.ranOutOfMemory()) {
        String message =
            "the run needed more than the limit of " + settings.memory() + " MB of memory";
        return Optional.of(Ending.failed("memory_limit", message));
      }
      // A worker needs a little temporary space to start.
      if (Disk.isFull(folder.root(), e)
          || Disk.isFull(Path.of(System.getProperty("java.io.tmpdir")), e)) {
        return awaitSpace(ticket);
      }
      if (e.wasSignalled() && ticket.interrupted() <= MOST_INTERRUPTIONS) {
        return again(ticket, "its worker process was ended from outside");
      }
      return Optional.of(Ending.failed("fault", "the run did not finish: " + e.getMessage()));
    } catch (IOException | RuntimeException e) {
      if (threads.isShutdown()) {
        return Optional.empty();
      }
      if (Disk.isFull(folder.root(), e)) {
        return awaitSpace(ticket);
      }
      LOG.error("run {} could not be carried out", ticket.run().id(), e);
      return Optional.of(
          Ending.failed("fault", "the server could not carry the run out; its log says why"));
    }
  }

  private Ending onWorker(Ticket ticket)
      throws Worker.DiedException, InterruptedException, IOException {
    long id = ticket.run().id();
    Folders.delete(folder.results(id));
    Worker worker = workers.borrow();
    Attempt attempt = new Attempt(ticket, worker, folder, settings.maxOutput());
    long start = System.nanoTime();
    Ending ending;
    try {
      ending = attempt.run();
    } finally {
      metrics.add(Metrics.Counter.RUN_SECONDS, (System.nanoTime() - start) / 1e9);
      if (attempt.leftWorkerSound()) {
        workers.giveBack(worker);
      } else {
        workers.discard(worker);
      }
    }
    if (ending.state() == State.FINISHED && Files.exists(folder.results(id))) {
      Disk.syncTree(folder.results(id));
      Disk.syncFolder(folder.run(id));
    }
    return ending;
  }

  private Optional<Ending> awaitSpace(Ticket ticket) {
    ticket.holdForSpace();
    return again(ticket, "the store's disk is full");
  }

  private Optional<Ending> again(Ticket ticket, String reason) {
    LOG.warn("run {} is queued again: {}", ticket.run().id(), reason);
    ticket.requeue(reason);
    queue.enqueue(ticket);
    return Optional.empty();
  }

  /** Clears what the run no longer needs, and records its end as soon as the disk allows. */
  private void settle(Ticket ticket, Ending ending) throws InterruptedException {
    long id = ticket.run().id();
    Set<Path> kept = new HashSet<>(List.of(folder.input(id), folder.events(id)));
    if (ending.state() == State.FINISHED) {
      kept.add(folder.results(id));
    }
    try {
      for (Path entry : Folders.list(folder.run(id))) {
        if (!kept.contains(entry)) {
          Folders.delete(entry);
        }
      }
    } catch (IOException e) {
      LOG.warn("the folder of run {} could not be tidied: {}", id, e.toString());
    }
    for (boolean first = true; ; first = false) {
      try {
        queue.end(ticket, ending);
        return;
      } catch (IOException e) {
        if (first) {
          LOG.warn("the end of run {} cannot be recorded yet: {}", id, e.getMessage());
        }
        Thread.sleep(500);
      }
    }
  }
}
