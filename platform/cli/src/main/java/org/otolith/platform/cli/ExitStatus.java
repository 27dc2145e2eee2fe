package org.otolith.platform.cli;

/** How a command ends. Scripts rely on these numbers. */
final class ExitStatus {
  static final int DONE = 0;
  static final int FAULT = 1;
  static final int BAD_INPUT = 2;
  static final int NOT_CONVERGED = 3;

  /** What a shell reports for a command stopped by Ctrl-C. */
  static final int CANCELLED = 130;

  private ExitStatus() {}
}
