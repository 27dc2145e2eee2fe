package org.otolith.platform.run.folder;

/** What a command leaves in its folder. */
public enum Output {
  /** Whatever the report writers make of its result. */
  RESULTS,
  /** A stock's tables, which the command writes itself. */
  DATA,
  /** It has no folder. */
  NONE
}
