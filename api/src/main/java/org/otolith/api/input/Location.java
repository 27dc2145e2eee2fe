package org.otolith.api.input;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A place in a user's input.
 *
 * @param file the file as the user named it, or the flag that gave the value
 * @param line counted from 1; 0 for the file as a whole
 */
public record Location(String file, int line) {
  /** The place of something that no file holds. */
  public static final Location NONE = new Location("", 0);

  /** Returns a problem at this place. */
  public Problem problem(String cause) {
    return new Problem(this, cause);
  }

  // Written out because a record's own versions are slow to link, and every run needs these.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Location that && Objects.equals(file, that.file) && line == that.line;
  }

  @Override
  public int hashCode() {
    return Objects.hash(file, line);
  }

  @Override
  public String toString() {
    return line > 0 ? file + ":" + line : file;
  }
}
