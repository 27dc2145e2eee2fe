package org.otolith.platform.run.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;
import org.otolith.api.event.Event;
import org.otolith.api.event.Events;
import org.otolith.api.report.ReportWriter;
import org.otolith.api.result.RunResult;
import org.otolith.platform.host.Faults;
import org.otolith.platform.host.Folders;
import org.otolith.platform.host.Lease;
import org.otolith.platform.run.parallel.Workers;

/**
 * Calls the report writers when the run finishes. A file that cannot be written fails the run. If a
 * writer throws anything else, the others write again without it, so that none of its files are
 * left and theirs carry a warning that names its bundle.
 */
public final class Reporting {
  private static final String RESULT_FILE = "result.json";

  private final Lease lease;
  private final Workers workers;
  private final Path folder;
  private final Faults faults;
  private final List<String> warnings = new ArrayList<>();
  private @Nullable Throwable failure;

  public Reporting(Lease lease, Workers workers, Path folder) {
    this.lease = lease;
    this.workers = workers;
    this.folder = folder;
    this.faults = new Faults(lease::bundleOf);
  }

  /** Posts the event, and returns warnings about the writers once they are all done. */
  public List<String> finish(Events events, Event.RunFinished finished) {
    Events.Subscription subscription = events.subscribe(Event.RunFinished.class, this::onFinished);
    events.post(finished);
    subscription.close();
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure != null) {
      throw failure instanceof IOException e
          ? new UncheckedIOException(e)
          : (RuntimeException) failure;
    }
    if (!Files.exists(folder.resolve(RESULT_FILE))) {
      if (!warnings.isEmpty()) {
        throw new IncompleteResultsException(warnings);
      }
      warnings.add("No installed report writer writes " + RESULT_FILE + ", so there is none.");
    }
    return warnings;
  }

  private void onFinished(Event.RunFinished finished) {
    try {
      List<ReportWriter> writers = lease.all(ReportWriter.class);
      Set<Path> before = new HashSet<>(Folders.files(folder));
      while (true) {
        RunResult result = finished.result().withWarnings(warnings);
        List<ReportWriter> sound =
            write(
                writers,
                new Event.RunFinished(
                    finished.command(), finished.seed(), finished.bundles(), result));
        if (sound.size() == writers.size()) {
          return;
        }
        writers = sound;
        for (Path file : Folders.files(folder)) {
          if (!before.contains(file)) {
            Files.delete(file);
          }
        }
      }
    } catch (IOException | RuntimeException | Error e) {
      failure = e;
    }
  }

  /** Returns the writers that did not throw. */
  private List<ReportWriter> write(List<ReportWriter> writers, Event.RunFinished finished) {
    SortedMap<Integer, String> failures = new ConcurrentSkipListMap<>();
    workers.forEach(
        writers.size(),
        index -> {
          ReportWriter writer = writers.get(index);
          try {
            writer.write(finished, folder);
          } catch (IOException e) {
            String bundle = lease.origin(writer).bundle();
            throw new UncheckedIOException(
                new IOException(bundle + " could not write: " + FileErrors.cause(e), e));
          } catch (UncheckedIOException e) {
            throw e;
          } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            failures.put(
                index,
                "The report writer '%s' wrote nothing: %s"
                    .formatted(writer.description().id(), faults.describe(e, writer)));
          }
        });
    warnings.addAll(failures.values());
    List<ReportWriter> sound = new ArrayList<>();
    for (int index = 0; index < writers.size(); index++) {
      if (!failures.containsKey(index)) {
        sound.add(writers.get(index));
      }
    }
    return sound;
  }
}
