package org.otolith.api.input;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Something in the input that the user must mend or should know, in the user's terms. */
public record Problem(Location location, String cause) {
  // Written out because a record's own versions are slow to link, and every run needs these.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Problem that
        && Objects.equals(location, that.location)
        && Objects.equals(cause, that.cause);
  }

  @Override
  public int hashCode() {
    return Objects.hash(location, cause);
  }

  @Override
  public String toString() {
    return location.file().isEmpty() ? cause : location + ": " + cause;
  }
}
