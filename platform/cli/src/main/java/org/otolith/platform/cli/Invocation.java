package org.otolith.platform.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.otolith.api.input.Problem;
import org.otolith.api.run.Analysis;
import org.otolith.platform.host.Container;
import org.otolith.platform.host.Lease;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

/** What one command line has opened. The container starts only if the command needs it. */
final class Invocation implements AutoCloseable {
  private final Function<List<Path>, Container> containers;
  private final List<Path> pluginFolders;
  private final Terminal terminal;
  private final Set<String> reported = new HashSet<>();
  private final List<Job> jobs = new ArrayList<>();
  private @Nullable Container container;
  private @Nullable Lease lease;

  Invocation(
      Function<List<Path>, Container> containers, List<Path> pluginFolders, Terminal terminal) {
    this.containers = containers;
    this.pluginFolders = pluginFolders;
    this.terminal = terminal;
  }

  Terminal terminal() {
    return terminal;
  }

  synchronized Container container() {
    if (container == null) {
      container = containers.apply(pluginFolders);
    }
    return container;
  }

  synchronized Lease plugins() {
    if (lease == null) {
      lease = container().lease();
      reportUnusableJars();
    }
    return lease;
  }

  /** Prepares a run, which ends with this invocation. */
  synchronized Job open(RunRequest request) {
    plugins();
    Job job = new Job(container().lease(), request);
    jobs.add(job);
    return job;
  }

  /** Warns of each jar that has been found unusable since the last call. */
  synchronized void reportUnusableJars() {
    if (lease != null) {
      List<Problem> problems = new ArrayList<>(lease.problems());
      problems.addAll(lease.claimsOn(Analysis.class, Grammar::isReserved));
      for (Problem problem : problems) {
        if (reported.add(problem.toString())) {
          terminal.warn(problem);
        }
      }
    }
  }

  @Override
  public synchronized void close() {
    jobs.forEach(Job::close);
    if (lease != null) {
      lease.close();
    }
  }
}
