package org.otolith.platform.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.otolith.api.run.Analysis;
import org.otolith.platform.cli.remote.Client;
import org.otolith.platform.run.commands.Commands;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Commands as picocli sees them. Only those that a command line may need are built. */
final class Grammar {
  static final String PLUGINS = "--plugins";
  static final String VERBOSE = "--verbose";

  private static final int WIDTH = 100;

  /** The commands that are not runs. */
  private static final List<Command> TOOLS =
      List.of(
          new InitCommand(),
          new ServeCommand(),
          new PluginsCommand(),
          new SchemaCommand(),
          new CompletionCommand());

  private final Map<String, Command> commands = new LinkedHashMap<>();

  private Grammar(List<Command> commands) {
    commands.forEach(command -> this.commands.put(command.name(), command));
  }

  /** Returns the grammar of one command, or of all if none has the name. */
  static Grammar forCommand(String name, Invocation invocation, List<String> servers) {
    return tool(name)
        .or(() -> Commands.own(name).map(RunCommand::new))
        .or(() -> Commands.find(invocation.plugins(), name).map(RunCommand::new))
        .or(() -> remote(name, servers, invocation))
        .map(command -> new Grammar(List.of(command)))
        .orElseGet(() -> whole(invocation));
  }

  static Grammar whole(Invocation invocation) {
    List<Command> all = new ArrayList<>();
    for (Analysis analysis : Commands.all(invocation.plugins())) {
      if (tool(analysis.description().id()).isEmpty()) {
        all.add(new RunCommand(analysis));
      }
    }
    all.addAll(TOOLS);
    return new Grammar(all);
  }

  /** Returns whether a name belongs to a command that no bundle can replace. */
  static boolean isReserved(String name) {
    return tool(name).isPresent() || Commands.own(name).isPresent();
  }

  Command command(String name) {
    return Objects.requireNonNull(commands.get(name));
  }

  CommandLine parser() {
    CommandSpec root =
        spec("otolith", "Estimates the state of a fish stock, and tests harvest rules on it.");
    root.addOption(flag("--version", "Prints the version.").versionHelp(true).build());
    root.usageMessage()
        .synopsisSubcommandLabel("COMMAND")
        .commandListHeading("%nCommands:%n")
        .footer(
            "%nStart with 'otolith init DATA', then 'otolith fit DATA/model.yaml'.",
            "Exit status: 0 done, 2 bad input, 3 not converged (results are written), 1 a fault.");
    addCommonFlags(root);
    for (Command command : commands.values()) {
      CommandSpec spec = spec(command.name(), command.summary());
      command.declare(spec);
      addCommonFlags(spec);
      root.addSubcommand(command.name(), spec);
    }
    return new CommandLine(root).setExpandAtFiles(false);
  }

  /** Starts a flag that takes no value. */
  static OptionSpec.Builder flag(String name, String help) {
    return OptionSpec.builder(name).description(help).type(boolean.class);
  }

  /** Starts a flag that takes a value. */
  static OptionSpec.Builder valued(String name, String label, Class<?> type, String help) {
    return OptionSpec.builder(name).paramLabel(label).description(help).type(type);
  }

  /** Starts a flag that may be given several times, and gives a list. */
  static OptionSpec.Builder repeated(String name, String label, Class<?> type, String help) {
    return valued(name, label, List.class, help).auxiliaryTypes(type);
  }

  /** Starts the files that follow a command's name. */
  static PositionalParamSpec.Builder files(String label, String help) {
    return PositionalParamSpec.builder().paramLabel(label).description(help).required(true);
  }

  /** Adds a flag unless the command has one of that name, which then takes its place. */
  static void offer(CommandSpec spec, OptionSpec.Builder flag) {
    if (!spec.optionsMap().containsKey(flag.names()[0])) {
      spec.addOption(flag.build());
    }
  }

  /** Looks for a command that is not installed here on the server that would run it. */
  private static Optional<Command> remote(
      String name, List<String> servers, Invocation invocation) {
    return servers.stream()
        .findFirst()
        .flatMap(address -> new Client(address, invocation.terminal()::warn).command(name))
        .map(RunCommand::new);
  }

  private static Optional<Command> tool(String name) {
    return TOOLS.stream().filter(tool -> tool.name().equals(name)).findFirst();
  }

  private static CommandSpec spec(String name, String summary) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.interpolateVariables(false);
    spec.usageMessage()
        .description(literal(summary), "")
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .longOptionsMaxWidth(28)
        .width(WIDTH);
    return spec;
  }

  private static void addCommonFlags(CommandSpec spec) {
    offer(spec, repeated(PLUGINS, "DIR", File.class, "Adds a folder of plugin jars."));
    offer(spec, flag(VERBOSE, "Logs every event, and the stack trace of any fault."));
    offer(spec, flag("--help", "Prints this help.").names("--help", "-h").usageHelp(true));
  }

  /** Picocli reads a command's summary as a format string. */
  private static String literal(String text) {
    return text.replace("%", "%%");
  }
}
