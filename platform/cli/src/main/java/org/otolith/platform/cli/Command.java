package org.otolith.platform.cli;

import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** A word that may follow {@code otolith}. */
interface Command {
  String name();

  String summary();

  /** Adds the command's arguments and flags. */
  void declare(CommandSpec spec);

  /** Does the command, and returns an {@link ExitStatus}. */
  int execute(ParseResult arguments, Invocation invocation);
}
