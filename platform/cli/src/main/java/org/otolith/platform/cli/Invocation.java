package org.otolith.platform.cli;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.otolith.api.input.Problem;
import org.otolith.api.run.Analysis;
import org.otolith.platform.host.Container;
import org.otolith.platform.host.Lease;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

/** What one command line has opened. The container starts only if the command needs it. */
final class Invocation implements AutoCloseable {
  private final FutureTask<Container> container;
  private final Terminal terminal;
  private final Set<String> reported = new HashSet<>();
  private final List<Job> jobs = new ArrayList<>();
  private boolean started;
  private @Nullable Lease lease;

  Invocation(Callable<Container> container, Terminal terminal) {
    this.container = new FutureTask<>(container);
    this.terminal = terminal;
  }

  Terminal terminal() {
    return terminal;
  }

  /** Begins to start the container on another thread, while this one reads the command line. */
  synchronized void startContainer() {
    if (!started) {
      started = true;
      new Thread(container, "otolith-start").start();
    }
  }

  Container container() {
    startContainer();
    try {
      return Objects.requireNonNull(Uninterruptibles.getUninterruptibly(container));
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(Objects.requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    }
  }

  /** Returns the container, once any start that has begun is over, if that gave one. */
  synchronized Optional<Container> startedContainer() {
    try {
      return started ? Optional.of(container()) : Optional.empty();
    } catch (RuntimeException e) {
      return Optional.empty();
    }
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
    startedContainer();
    jobs.forEach(Job::close);
    if (lease != null) {
      lease.close();
    }
  }
}
