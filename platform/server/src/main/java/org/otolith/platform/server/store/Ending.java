package org.otolith.platform.server.store;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.platform.cli.ExitStatus;

/**
 * How a run ended.
 *
 * @param exitStatus what the command line would have given
 * @param summary the lines that the command line would have printed
 */
public record Ending(
    int exitStatus,
    @Nullable String title,
    @Nullable Boolean converged,
    @Nullable Double objective,
    List<String> summary,
    List<String> warnings,
    @Nullable Failure error) {
  /** Why there are no results. The code is one of those in the API's description. */
  public record Failure(String code, String message) {}

  public static final String BAD_INPUT = "bad_input";

  /** Not an end, since the run waits for space and is tried again. */
  public static final String DISK_FULL = "disk_full";

  public static Ending cancelled() {
    return new Ending(ExitStatus.CANCELLED, null, null, null, List.of(), List.of(), null);
  }

  public static Ending failed(String code, String message) {
    int status = code.equals(BAD_INPUT) ? ExitStatus.BAD_INPUT : ExitStatus.FAULT;
    return new Ending(status, null, null, null, List.of(), List.of(), new Failure(code, message));
  }

  public Ending withWarning(String warning) {
    List<String> all = Stream.concat(warnings.stream(), Stream.of(warning)).toList();
    return new Ending(exitStatus, title, converged, objective, summary, all, error);
  }

  public State state() {
    if (error != null) {
      return State.FAILED;
    }
    return exitStatus == ExitStatus.CANCELLED ? State.CANCELLED : State.FINISHED;
  }

  public boolean failedWith(String code) {
    return error != null && error.code().equals(code);
  }
}
