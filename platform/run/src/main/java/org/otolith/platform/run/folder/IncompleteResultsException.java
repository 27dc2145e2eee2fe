package org.otolith.platform.run.folder;

import java.util.List;

/** The writer of the results themselves failed, so the run's folder was not put in place. */
public final class IncompleteResultsException extends RuntimeException {
  private static final long serialVersionUID = 1;

  IncompleteResultsException(List<String> failures) {
    super(String.join("\n", failures));
  }
}
