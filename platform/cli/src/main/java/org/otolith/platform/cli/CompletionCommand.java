package org.otolith.platform.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code otolith completion}. */
final class CompletionCommand implements Command {
  @Override
  public String name() {
    return "completion";
  }

  @Override
  public String summary() {
    return "Prints a script for Bash or Zsh that completes the installed commands and their flags.";
  }

  @Override
  public void declare(CommandSpec spec) {
    spec.usageMessage().footer("%nTo use it now: source <(otolith completion)");
  }

  @Override
  public int execute(ParseResult arguments, Invocation invocation) {
    invocation
        .terminal()
        .out()
        .print(AutoComplete.bash("otolith", Grammar.whole(invocation).parser()));
    return ExitStatus.DONE;
  }
}
