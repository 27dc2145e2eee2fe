package org.otolith.platform.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The server, whose jars are kept in {@code lib/server} so that no other command pays for them. */
public interface Daemon {
  /**
   * Serves until the process is stopped.
   *
   * @param flags the settings that the command line gives, by their names without dashes in front
   * @param say prints a line
   */
  void serve(Map<String, String> flags, List<Path> pluginFolders, Consumer<String> say)
      throws IOException, InterruptedException;
}
