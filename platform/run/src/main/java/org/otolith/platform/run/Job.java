package org.otolith.platform.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentSkipListSet;
import org.otolith.api.event.Event;
import org.otolith.api.event.Events;
import org.otolith.api.event.RunListener;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.PluginException;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.Outcome;
import org.otolith.api.run.Packet;
import org.otolith.api.run.ReplicatedAnalysis;
import org.otolith.api.run.Replicates;
import org.otolith.api.run.Run;
import org.otolith.platform.host.Faults;
import org.otolith.platform.host.Lease;
import org.otolith.platform.host.RunBus;
import org.otolith.platform.input.settings.Binder;
import org.otolith.platform.input.settings.Document;
import org.otolith.platform.run.commands.Commands;
import org.otolith.platform.run.folder.NamedFiles;
import org.otolith.platform.run.folder.Output;
import org.otolith.platform.run.folder.Reporting;
import org.otolith.platform.run.folder.Workspace;
import org.otolith.platform.run.parallel.Workers;

/**
 * One run, from its request to its folder. Subscribe to its {@link #events}, {@link #execute} it
 * once, and close it. Other threads may post requests to cancel or to swap a likelihood meanwhile.
 */
public final class Job implements AutoCloseable {
  /**
   * A run that came to its end, converged or not.
   *
   * @param folder empty for a command that writes none
   */
  public record Completed(RunResult result, Optional<Path> folder) {}

  private final RunRequest request;
  private final Lease lease;
  private final Faults faults;
  private final Analysis analysis;
  private final Output output;
  private final RunBus bus;
  private final Workers workers;
  private final Workspace workspace;
  private final ActiveRun run;

  /** Sorted, because threads may post them in any order. */
  private final Set<String> warnings = new ConcurrentSkipListSet<>();

  /**
   * Prepares a run on a lease, which this job then owns and closes.
   *
   * @throws InputException if there is no such command, or it takes other files
   */
  public Job(Lease lease, RunRequest request) {
    this.request = request;
    this.lease = lease;
    faults = new Faults(lease::bundleOf);
    try {
      analysis = Commands.require(lease, request.command());
      faults.guard(this::checkFiles);
      output = Commands.output(analysis);
      workspace = request.workspace(output);
    } catch (RuntimeException e) {
      lease.close();
      throw e;
    }
    bus = new RunBus(faults);
    workers = new Workers(request.threads());
    run = new ActiveRun(request, lease, bus, workspace, workers);
    bus.subscribe(Event.Warning.class, warning -> warnings.add(warning.message()));
    lease.all(RunListener.class).forEach(this::attach);
  }

  public Events events() {
    return bus;
  }

  /** Returns what the command works with, for a caller who would rather drive it directly. */
  public Run run() {
    return run;
  }

  /**
   * Does the run and puts its folder in place. If it throws, any earlier folder is as it was.
   *
   * @throws InputException for bad input
   * @throws PluginException if a bundle is at fault
   * @throws IncompleteResultsException if the report writer of the results is
   * @throws UncheckedIOException if the results cannot be written
   * @throws CancellationException if the run was cancelled or closed
   */
  public Completed execute() {
    return execute(Sharing.NONE);
  }

  /** Does the run as {@link #execute()} does, with any replicates shared out. */
  public Completed execute(Sharing sharing) {
    return faults.guard(
        () -> {
          try {
            return complete(sharing);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  /** Clears what an unfinished run has written, apart from its checkpoints. Any thread may call. */
  @Override
  public void close() {
    workspace.close();
    bus.close();
    lease.close();
  }

  /** Plans the replicates of a command that has them, for a worker to {@link #compute}. */
  Replicates plan() {
    return faults.guard(() -> ((ReplicatedAnalysis) analysis).plan(run, options()));
  }

  Outcome<Packet> compute(Replicates plan, int index) {
    return run.attempt(plan::compute, index);
  }

  private Completed complete(Sharing sharing) throws IOException {
    Settings options = options();
    if (output != Output.NONE) {
      // A destination that cannot be used is refused before the work, not after it.
      workspace.folder();
    }
    if (analysis.arguments().label().equals(Analysis.Arguments.MODEL.label())
        && !analysis.arguments().several()) {
      workspace.beforeCheckpoints(run::model);
    }
    RunResult returned =
        analysis instanceof ReplicatedAnalysis replicated
            ? new Replication(request, lease, run, workspace, workers)
                .complete(replicated.plan(run, options), sharing)
            : analysis.run(run, options);
    if (returned == null) {
      throw new PluginException(
          lease.bundleOf(analysis.getClass().getName()).orElse(request.command()),
          new IllegalStateException("its command returned no result"));
    }
    warnOfIdleInput(returned, options);
    RunResult result = returned.withWarnings(warnings);
    bus.checkCancelled();
    if (output == Output.NONE) {
      return new Completed(result, Optional.empty());
    }
    if (output == Output.RESULTS) {
      run.saveFit();
      Event.RunFinished finished =
          new Event.RunFinished(request.command(), request.seed(), lease.versions(), result);
      warnings.addAll(new Reporting(lease, workers, run.folder()).finish(bus, finished));
    }
    workspace.publish();
    // These come after the results are written, which must not depend on what lies beside them.
    warnings.addAll(workspace.abandoned());
    return new Completed(result.withWarnings(warnings), Optional.of(request.folder()));
  }

  private void warnOfIdleInput(RunResult result, Settings options) {
    // A command may stop short when its fit fails.
    if (!result.converged()) {
      run.idleInput().seesOnlyPart();
    }
    for (String warning : run.idleInput().warnings(options)) {
      if (result.warnings().stream().noneMatch(given -> given.contains(warning))) {
        warnings.add(warning);
      }
    }
  }

  private Settings options() {
    Document document = Document.parse("{}", request.command());
    for (Map.Entry<String, String> option : request.options().entrySet()) {
      String name = option.getKey();
      document = document.with(List.of(name), option.getValue(), RunRequest.flag(name));
    }
    List<Option> known = analysis.description().options();
    Settings options = new Binder(lease).bind(document, known);
    workspace.dependOn(NamedFiles.in(options, known));
    return options;
  }

  private Analysis.Arguments checkFiles() {
    Analysis.Arguments arguments = analysis.arguments();
    int count = request.files().size();
    if (count == 0 || (count > 1 && !arguments.several())) {
      String wanted = (arguments.several() ? "at least one " : "one ") + arguments.label();
      throw new InputException(
          Location.NONE, request.command() + " takes " + wanted + ", but was given " + count);
    }
    return arguments;
  }

  private void attach(RunListener listener) {
    try {
      listener.attach(bus);
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      warnings.add("A listener could not follow the run: " + faults.describe(e, listener));
    }
  }
}
