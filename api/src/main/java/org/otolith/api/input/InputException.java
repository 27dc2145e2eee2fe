package org.otolith.api.input;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/** Bad input. The command line prints each problem, without a stack trace, and exits 2. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Problem> problems;

  /** Reports several problems, each once. */
  public InputException(Collection<Problem> problems) {
    super(problems.stream().distinct().map(Problem::toString).collect(Collectors.joining("\n")));
    this.problems = problems.stream().distinct().toList();
  }

  /** Reports one problem. */
  public InputException(Location location, String cause) {
    this(List.of(location.problem(cause)));
  }

  /** Throws the problems, if there are any. */
  public static void throwIfAny(Collection<Problem> problems) {
    if (!problems.isEmpty()) {
      throw new InputException(problems);
    }
  }

  /** Returns the problems, in the order in which they were found. */
  public List<Problem> problems() {
    return problems;
  }
}
