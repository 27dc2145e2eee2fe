package org.otolith.platform.cli;

import java.util.List;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.plugin.Plugin;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** {@code otolith completion}. */
final class CompletionCommand implements Command {
  @Override
  public String name() {
    return "completion";
  }

  @Override
  public String summary() {
    return "Prints a script for Bash or Zsh that completes the installed commands, flags and ids.";
  }

  @Override
  public void declare(CommandSpec spec) {
    spec.usageMessage().footer("%nTo use it now: source <(otolith completion)");
  }

  @Override
  public int execute(ParseResult arguments, Invocation invocation) {
    CommandLine parser = Grammar.whole(invocation).parser();
    suggest(parser, "--likelihood", invocation.plugins().all(CompositionLikelihood.class));
    suggest(parser, "--weighting", invocation.plugins().all(WeightingScheme.class));
    invocation.terminal().out().print(AutoComplete.bash("otolith", parser));
    return ExitStatus.DONE;
  }

  /** Has a flag's value complete to the ids of some services, in every command that takes it. */
  private static void suggest(CommandLine parser, String flag, List<? extends Plugin> services) {
    List<String> ids = services.stream().map(service -> service.description().id()).toList();
    for (CommandLine command : parser.getSubcommands().values()) {
      CommandSpec spec = command.getCommandSpec();
      OptionSpec option = spec.findOption(flag);
      if (option != null) {
        // The script keeps the ids in a variable that is named for the label.
        OptionSpec.Builder labelled = option.toBuilder().paramLabel(flag.substring(2));
        spec.remove(option).addOption(labelled.completionCandidates(ids).build());
      }
    }
  }
}
