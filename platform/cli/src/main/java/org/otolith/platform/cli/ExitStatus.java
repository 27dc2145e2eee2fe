package org.otolith.platform.cli;

/** How a command ends. Scripts rely on these numbers. */
public final class ExitStatus {
  public static final int DONE = 0;
  public static final int FAULT = 1;
  public static final int BAD_INPUT = 2;
  public static final int NOT_CONVERGED = 3;

  /** What a shell reports for a command stopped by Ctrl-C. */
  public static final int CANCELLED = 130;

  private ExitStatus() {}
}
