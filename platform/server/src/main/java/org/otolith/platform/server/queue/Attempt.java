package org.otolith.platform.server.queue;

import com.google.common.base.Stopwatch;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.platform.server.ServerSettings;
import org.otolith.platform.server.store.Disk;
import org.otolith.platform.server.store.Ending;
import org.otolith.platform.server.store.StoreFolder;
import org.otolith.platform.server.worker.Order;
import org.otolith.platform.server.worker.Reply;
import org.otolith.platform.server.worker.Worker;

/** Sees a run through on one worker, and holds it to its limits whether or not it cooperates. */
final class Attempt {
  private static final Duration TICK = Duration.ofMillis(100);
  private static final Duration START_UP = Duration.ofMinutes(5);

  /** How long a run has to stop by itself, which keeps its worker warm. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private static final Duration BETWEEN_MEASUREMENTS = Duration.ofSeconds(1);

  private final Ticket ticket;
  private final Worker worker;
  private final StoreFolder folder;
  private final long maxOutput;
  private final long id;
  private final Stopwatch sinceOrdered = Stopwatch.createStarted();
  private final Stopwatch sinceBegun = Stopwatch.createUnstarted();
  private final Stopwatch sinceMeasured = Stopwatch.createStarted();
  private final Stopwatch sinceStopped = Stopwatch.createUnstarted();
  private @Nullable Ending verdict;
  private boolean reusable;

  Attempt(Ticket ticket, Worker worker, StoreFolder folder, long maxOutput) {
    this.ticket = ticket;
    this.worker = worker;
    this.folder = folder;
    this.maxOutput = maxOutput;
    id = ticket.run().id();
  }

  Ending run() throws Worker.DiedException, InterruptedException {
    String swap = ticket.run().swap();
    Order.Assignment assignment =
        new Order.Assignment(
            ticket.run().request(),
            folder.input(id).toString(),
            folder.results(id).toString(),
            folder.runs().toString(),
            swap);
    worker.send(new Order(Order.Kind.RUN, assignment, null));
    while (true) {
      Reply reply = worker.next(TICK).orElse(null);
      if (reply != null) {
        if (!sinceBegun.isRunning()) {
          sinceBegun.start();
        }
        ticket.relay(reply.events());
        if (reply.ending() != null) {
          reusable = !reply.spent();
          return verdict != null ? verdict : excessOutput().orElse(reply.ending());
        }
      }
      if (verdict == null) {
        verdict = reasonToStop().orElse(null);
        if (verdict != null) {
          worker.send(Order.of(Order.Kind.CANCEL));
          sinceStopped.start();
        }
      } else if (isOver(sinceStopped, GRACE)) {
        return verdict;
      }
      String wanted = ticket.run().swap();
      if (!Objects.equals(wanted, swap)) {
        swap = wanted;
        worker.send(new Order(Order.Kind.SWAP, null, swap));
      }
    }
  }

  /** Returns whether the worker may take another run. */
  boolean leftWorkerSound() {
    return reusable;
  }

  private Optional<Ending> reasonToStop() {
    int limit = ticket.run().request().timeLimit();
    if (ticket.isCancelled()) {
      return Optional.of(Ending.cancelled());
    }
    if (isOver(sinceBegun, Duration.ofSeconds(limit))) {
      return Optional.of(
          Ending.failed("time_limit", "the run was stopped at its time limit of " + limit + " s"));
    }
    if (!sinceBegun.isRunning() && isOver(sinceOrdered, START_UP)) {
      return Optional.of(Ending.failed("fault", "its worker process did not start"));
    }
    if (isOver(sinceMeasured, BETWEEN_MEASUREMENTS)) {
      sinceMeasured.reset().start();
      return excessOutput();
    }
    return Optional.empty();
  }

  private Optional<Ending> excessOutput() {
    if (Disk.size(folder.run(id).toFile()) - Disk.size(folder.input(id).toFile()) <= maxOutput) {
      return Optional.empty();
    }
    long megabytes = maxOutput / ServerSettings.MEGABYTE;
    return Optional.of(
        Ending.failed("output_limit", "the run wrote more than the limit of " + megabytes + " MB"));
  }

  private static boolean isOver(Stopwatch watch, Duration limit) {
    return watch.elapsed().compareTo(limit) > 0;
  }
}
