package org.otolith.platform.run;

import java.nio.file.Path;
import java.util.List;
import org.otolith.api.input.InputException;
import org.otolith.api.result.FitResult;
import org.otolith.platform.host.Container;
import org.otolith.platform.host.Faults;
import org.otolith.platform.host.Installation;
import org.otolith.platform.host.Lease;

/**
 * Otolith inside a Java program, which has the installation's {@code lib} folder on its class path.
 * One instance serves any number of runs and threads.
 *
 * <pre>{@code
 * try (Otolith otolith = Otolith.start(Path.of("/opt/otolith"))) {
 *   FitResult fit = otolith.fit(Path.of("model.yaml"));
 *   fit.totals("ssb").forEach(ssb -> System.out.println(ssb.cell().year() + " " + ssb.value()));
 * }
 * }</pre>
 */
public final class Otolith implements AutoCloseable {
  private final Container container;

  private Otolith(Container container) {
    this.container = container;
  }

  /** Starts the bundles of the installation in a folder, and those in any further folders. */
  public static Otolith start(Path home, Path... pluginFolders) {
    return new Otolith(Container.start(new Installation(home), List.of(pluginFolders)));
  }

  /**
   * Fits a model file, and writes nothing.
   *
   * @throws InputException if the model file or its data are not sound
   */
  public FitResult fit(Path modelFile) {
    return fit(RunRequest.of("fit", modelFile));
  }

  /** Fits a request's model with its data and overrides, and writes nothing. */
  public FitResult fit(RunRequest request) {
    Lease lease = container.lease();
    try (Job job = new Job(lease, request)) {
      return new Faults(lease::bundleOf).guard(() -> job.run().fit().result());
    }
  }

  /** Does what the command line would, folder and report included. See {@link Job#execute}. */
  public Job.Completed run(RunRequest request) {
    try (Job job = open(request)) {
      return job.execute();
    }
  }

  /** Prepares a run that can be followed and cancelled. */
  public Job open(RunRequest request) {
    return new Job(container.lease(), request);
  }

  /** Returns the container, in which bundles can be updated while runs go on. */
  public Container container() {
    return container;
  }

  @Override
  public void close() {
    container.close();
  }
}
