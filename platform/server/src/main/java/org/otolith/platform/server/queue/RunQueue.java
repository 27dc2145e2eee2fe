package org.otolith.platform.server.queue;

import com.google.common.base.Stopwatch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.otolith.platform.server.Metrics;
import org.otolith.platform.server.Refusal;
import org.otolith.platform.server.store.Disk;
import org.otolith.platform.server.store.Ending;
import org.otolith.platform.server.store.RunRecord;
import org.otolith.platform.server.store.RunStore;
import org.otolith.platform.server.store.State;
import org.otolith.platform.server.store.Submission;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The runs that have been accepted and have not ended, first come first served. */
public final class RunQueue {
  /** A run, and whether an earlier submission with the same key had made it. */
  public record Accepted(RunRecord run, boolean repeated) {}

  private static final Logger LOG = LoggerFactory.getLogger(RunQueue.class);
  private static final long RECHECK_MILLISECONDS = 500;

  private final RunStore store;
  private final int capacity;
  private final Metrics metrics;
  private final Map<Long, Ticket> tickets = new ConcurrentHashMap<>();

  /** The runs that wait, in order, each with the time since it joined them. */
  private final Map<Ticket, Stopwatch> waiting = new LinkedHashMap<>();

  /** The time since a run was last taken; zero while its taker is back for another. */
  private final Stopwatch sinceTaken = Stopwatch.createUnstarted();

  private final Object admission = new Object();

  /** Queues again whatever the last server left unfinished. */
  public RunQueue(RunStore store, int capacity, Metrics metrics) throws IOException {
    this.store = store;
    this.capacity = capacity;
    this.metrics = metrics;
    for (RunRecord run : store.unfinished()) {
      enqueue(new Ticket(run, store));
    }
    metrics.gauge("runs_queued", "Runs that are waiting.", () -> count(State.QUEUED));
    metrics.gauge("runs_running", "Runs that are going on.", () -> count(State.RUNNING));
    metrics.gauge("queue_capacity", "The most runs that may wait.", () -> capacity);
  }

  /** Refuses a submission for which there is no room, unless it repeats an earlier one. */
  public void checkRoom(@Nullable String key) throws IOException {
    if (isFull() && (key == null || store.withKey(key).isEmpty())) {
      throw new Refusal(
          429,
          "queue_full",
          "the queue is full, with " + capacity + " runs waiting; try again later");
    }
  }

  /** Takes a run and its folder of input. Both are on the disk when this returns. */
  public Accepted submit(Submission request, Path input, String fingerprint, @Nullable String key)
      throws IOException {
    Disk.syncTree(input);
    synchronized (admission) {
      Optional<RunRecord> earlier = key == null ? Optional.empty() : store.withKey(key);
      if (earlier.isPresent()) {
        if (!earlier.get().fingerprint().equals(fingerprint)) {
          throw Refusal.conflict(
              "this Idempotency-Key made run " + earlier.get().id() + " from another request");
        }
        return new Accepted(earlier.get(), true);
      }
      checkRoom(null);
      RunRecord run = store.add(request, input, fingerprint, key);
      metrics.add(Metrics.Counter.RUNS_ACCEPTED, 1);
      LOG.info("run {} accepted: {}", run.id(), request.command());
      enqueue(new Ticket(run, store));
      return new Accepted(run, false);
    }
  }

  /** Returns the ticket of a run, unless it has ended. */
  public Optional<Ticket> ticket(long id) {
    return Optional.ofNullable(tickets.get(id));
  }

  /** Returns a run as it stands. */
  public RunRecord find(long id) throws IOException {
    Ticket ticket = tickets.get(id);
    return ticket != null
        ? ticket.run()
        : store.find(id).orElseThrow(() -> Refusal.notFound("there is no run " + id));
  }

  /** Ends a waiting run at once, and asks a running one to end. */
  public void cancel(Ticket ticket) throws IOException {
    ticket.cancel();
    if (withdraw(ticket)) {
      try {
        end(ticket, Ending.cancelled());
      } catch (IOException e) {
        enqueue(ticket);
        throw e;
      }
    }
  }

  /** Has a fit go on under another likelihood from its next step. */
  public void swap(long id, String likelihood) throws IOException {
    String command = find(id).request().command();
    if (!command.equals("fit")) {
      throw Refusal.conflict(
          "only a fit can swap its likelihood; rerun this " + command + " instead");
    }
    ticket(id)
        .orElseThrow(
            () -> Refusal.conflict("run " + id + " has ended; rerun it with another likelihood"))
        .swap(likelihood);
  }

  synchronized Ticket take() throws InterruptedException {
    sinceTaken.reset();
    while (true) {
      Optional<Ticket> due = firstDue();
      if (due.isPresent()) {
        waiting.remove(due.get());
        sinceTaken.reset().start();
        return due.get();
      }
      wait(waiting.isEmpty() ? 0 : RECHECK_MILLISECONDS);
    }
  }

  /** Waits until the one thread that has been taking runs needs help. */
  synchronized void awaitBacklog() throws InterruptedException {
    while (!Backlog.needsMoreWorkers(
        sinceTaken.elapsed(), firstDue().map(waiting::get).map(Stopwatch::elapsed))) {
      wait(waiting.isEmpty() ? 0 : RECHECK_MILLISECONDS);
    }
  }

  synchronized void enqueue(Ticket ticket) {
    tickets.put(ticket.run().id(), ticket);
    waiting.put(ticket, Stopwatch.createStarted());
    notifyAll();
  }

  void end(Ticket ticket, Ending ending) throws IOException {
    ticket.end(ending);
    tickets.remove(ticket.run().id());
    metrics.add(Metrics.Counter.RUNS_ENDED, "{state=\"" + ending.state().word() + "\"}", 1);
    String cause = ending.error() == null ? "" : ": " + ending.error().code();
    LOG.info("run {} {}{}", ticket.run().id(), ending.state().word(), cause);
  }

  private Optional<Ticket> firstDue() {
    return waiting.keySet().stream().filter(Ticket::isDue).findFirst();
  }

  private synchronized boolean withdraw(Ticket ticket) {
    return waiting.remove(ticket) != null;
  }

  private synchronized boolean isFull() {
    return waiting.size() >= capacity;
  }

  private double count(State state) {
    return (double) tickets.values().stream().filter(each -> each.run().state() == state).count();
  }
}
