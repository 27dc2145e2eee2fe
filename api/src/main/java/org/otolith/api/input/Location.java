package org.otolith.api.input;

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

  @Override
  public String toString() {
    return line > 0 ? file + ":" + line : file;
  }
}
