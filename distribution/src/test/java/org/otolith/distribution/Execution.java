package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;

/** How a command ended, and what it printed. */
public record Execution(int status, String out, String err) {
  /** Asserts the exit status, and that no stack trace was printed. */
  public Execution assertStatus(int expected) {
    assertThat(status).as("exit status, after%n%s%s", out, err).isEqualTo(expected);
    assertThat(err).doesNotContain("\tat ");
    return this;
  }
}
