package org.otolith.platform.server.worker;

import com.google.common.base.Ascii;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.otolith.api.event.Event;
import org.otolith.api.event.Events;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.PluginException;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.RunResult;
import org.otolith.platform.cli.ExitStatus;
import org.otolith.platform.cli.Summary;
import org.otolith.platform.cli.Terminal;
import org.otolith.platform.host.Container;
import org.otolith.platform.host.Folders;
import org.otolith.platform.input.settings.PathGuard;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;
import org.otolith.platform.run.folder.IncompleteResultsException;
import org.otolith.platform.server.store.Disk;
import org.otolith.platform.server.store.Ending;
import org.otolith.platform.server.store.Submission;
import org.slf4j.LoggerFactory;

/** One run inside a worker, whose working folder holds the run's input while it lasts. */
final class AssignedRun {
  /** A heap that has grown beyond this is given back to the system, by ending the process. */
  private static final long LARGE_HEAP = 512L << 20;

  private static final Path HERE = Path.of(".");
  private static final int MOST_LINES = 500;
  private static final int LONGEST_MESSAGE = 20_000;

  private final Order.Assignment assignment;
  private final Consumer<Reply> server;
  private final EventRelay relay = new EventRelay();
  private final AtomicReference<@Nullable String> swap;
  private volatile @Nullable Events bus;
  private volatile boolean cancelled;

  AssignedRun(Order.Assignment assignment, Consumer<Reply> server) {
    this.assignment = assignment;
    this.server = server;
    swap = new AtomicReference<>(assignment.swap());
  }

  void run(Container container) {
    server.accept(Reply.of(List.of()));
    Ending ending = attempt(container);
    bus = null;
    boolean spent =
        ending.failedWith("fault")
            || ending.failedWith("memory_limit")
            || Runtime.getRuntime().totalMemory() > LARGE_HEAP;
    try {
      for (Path entry : Folders.list(HERE)) {
        Folders.delete(entry);
      }
    } catch (IOException e) {
      spent = true;
    }
    synchronized (this) {
      server.accept(new Reply(relay.last(), ending, spent, null));
    }
  }

  /** Sends the events that have gathered. */
  synchronized void relay() {
    List<String> events = relay.drain();
    if (!events.isEmpty()) {
      server.accept(Reply.of(events));
    }
  }

  void cancel() {
    cancelled = true;
    Events events = bus;
    if (events != null) {
      events.post(new Event.CancelRequested());
    }
  }

  void swap(String likelihood) {
    swap.set(likelihood);
  }

  private Ending attempt(Container container) {
    Job job = null;
    try {
      Disk.linkTree(Path.of(assignment.input()), HERE);
      Confinement confinement = new Confinement(Path.of(assignment.runs()));
      PathGuard.impose(confinement);
      RunRequest request = request(confinement);
      job = new Job(container.lease(), request);
      follow(job.events());
      return finished(job.execute().result());
    } catch (IOException | RuntimeException | Error e) {
      // This comes before the job is closed, which frees the space that it had taken.
      return failed(e);
    } finally {
      if (job != null) {
        job.close();
      }
    }
  }

  private RunRequest request(Confinement confinement) {
    Submission asked = assignment.request();
    return new RunRequest(
        asked.command(),
        asked.arguments().stream().map(path -> confinement.admit(path, "argument")).toList(),
        asked.options(),
        asked.data() == null ? null : confinement.admit(asked.data(), "data"),
        asked.likelihood(),
        asked.weighting(),
        asked.set(),
        asked.seed(),
        asked.threads(),
        assignment.results());
  }

  private void follow(Events events) {
    events.subscribe(Event.class, relay);
    // Only a fit that is under way hears a request to swap.
    events.subscribe(
        Event.Iteration.class,
        step -> {
          String likelihood = swap.getAndSet(null);
          if (likelihood != null) {
            events.post(new Event.SwapRequested(likelihood));
          }
        });
    bus = events;
    if (cancelled) {
      cancel();
    }
  }

  private Ending finished(RunResult result) {
    StringWriter summary = new StringWriter();
    Terminal terminal =
        new Terminal(new PrintWriter(summary), new PrintWriter(Writer.nullWriter()), false);
    Summary.print(new Job.Completed(result, Optional.empty()), terminal);
    return new Ending(
        result.converged() ? ExitStatus.DONE : ExitStatus.NOT_CONVERGED,
        result.title(),
        result.converged(),
        result.fit().map(FitResult::objective).filter(Double::isFinite).orElse(null),
        summary.toString().lines().limit(MOST_LINES).toList(),
        result.warnings().stream().limit(MOST_LINES).toList(),
        null);
  }

  private Ending failed(Throwable failure) {
    if (failure instanceof CancellationException && cancelled) {
      return Ending.cancelled();
    }
    Path runs = Path.of(assignment.runs());
    if (Disk.isFull(runs, failure)) {
      return Ending.failed(Ending.DISK_FULL, "the store's disk is full");
    }
    if (failure instanceof OutOfMemoryError) {
      return Ending.failed("memory_limit", "the run needed more memory than the server allows");
    }
    boolean worded =
        failure instanceof InputException
            || failure instanceof PluginException
            || failure instanceof IncompleteResultsException;
    if (!(failure instanceof InputException)) {
      LoggerFactory.getLogger(AssignedRun.class).warn("a run failed", failure);
    }
    String message =
        (worded ? String.valueOf(failure.getMessage()) : "a fault in Otolith: " + failure)
            .replace(Folders.parent(runs) + File.separator, "");
    return Ending.failed(
        failure instanceof InputException ? Ending.BAD_INPUT : "fault",
        Ascii.truncate(message, LONGEST_MESSAGE, "..."));
  }
}
