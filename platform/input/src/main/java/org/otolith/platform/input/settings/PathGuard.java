package org.otolith.platform.input.settings;

import java.nio.file.Path;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;

/** Lets a process that works for other people decide where the paths in settings may lead. */
public final class PathGuard {
  /** Decides on a path. */
  public interface Rule {
    /**
     * Returns the path to use, or throws an {@link InputException}.
     *
     * @param written the user's text
     * @param resolved that text, relative to the file that holds it
     */
    Path admit(String written, Path resolved, Location place);
  }

  private static volatile Rule rule = (written, resolved, place) -> resolved;

  private PathGuard() {}

  /** Applies a rule, from now on and in the whole process, to every path that settings give. */
  public static void impose(Rule imposed) {
    rule = imposed;
  }

  static Path admit(String written, Path resolved, Location place) {
    return rule.admit(written, resolved, place);
  }
}
