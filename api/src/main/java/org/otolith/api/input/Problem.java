package org.otolith.api.input;

/** Something in the input that the user must mend or should know, in the user's terms. */
public record Problem(Location location, String cause) {
  @Override
  public String toString() {
    return location.file().isEmpty() ? cause : location + ": " + cause;
  }
}
