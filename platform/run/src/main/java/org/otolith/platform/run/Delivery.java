package org.otolith.platform.run;

import java.io.IOException;
import java.nio.file.Path;
import org.otolith.api.input.InputException;
import org.otolith.platform.run.folder.Output;
import org.otolith.platform.run.folder.Workspace;

/** The folder of a run that is done elsewhere. It appears whole or not at all, like any other. */
public final class Delivery implements AutoCloseable {
  private final Workspace workspace;

  /** Starts the folder, or throws an {@link InputException} if its place cannot be used. */
  public Delivery(RunRequest request, Output output) {
    workspace = request.workspace(output);
    workspace.folder();
  }

  /** Returns the folder to write into. */
  public Path contents() {
    return workspace.folder().contents();
  }

  public void publish() throws IOException {
    workspace.publish();
  }

  @Override
  public void close() {
    workspace.close();
  }
}
