package org.otolith.platform.cli;

import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.PluginException;
import org.otolith.platform.host.Container;
import org.otolith.platform.host.Installation;
import org.otolith.platform.host.Log;
import org.otolith.platform.run.folder.FileErrors;
import org.otolith.platform.run.folder.IncompleteResultsException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Does one command line, and turns whatever happens into a message and an exit status. */
public final class Cli {
  private final Function<List<Path>, Container> containers;
  private final Terminal terminal;
  private volatile @Nullable Invocation invocation;
  private volatile boolean stopping;

  /** Takes the way to get a container that has the folders given by {@code --plugins}. */
  public Cli(Function<List<Path>, Container> containers, Terminal terminal) {
    this.containers = containers;
    this.terminal = terminal;
  }

  /** Returns the exit status. The container is left running. */
  public int execute(List<String> args) {
    boolean verbose = args.contains(Grammar.VERBOSE);
    if (verbose) {
      System.setProperty("otolith.log.level", "DEBUG");
    }
    try (Invocation opened =
        new Invocation(() -> containers.apply(pluginFolders(args)), terminal)) {
      invocation = opened;
      try {
        return dispatch(args, opened);
      } finally {
        opened.reportUnusableJars();
      }
    } catch (RuntimeException | Error e) {
      if (verbose) {
        Log.debug("the command failed", e);
      }
      return stopping ? ExitStatus.CANCELLED : explain(e);
    } finally {
      terminal.out().flush();
      terminal.err().flush();
    }
  }

  /** Clears up as the process ends, whether or not the command has. */
  void stop() {
    stopping = true;
    Invocation current = invocation;
    if (current != null) {
      current.close();
      current.startedContainer().ifPresent(Container::abandon);
    }
  }

  private int dispatch(List<String> args, Invocation opened) {
    if (args.equals(List.of("--version"))) {
      return printVersion();
    }
    // No plugin runs in the server's own process.
    if (args.indexOf(ServeCommand.NAME) != 0) {
      opened.startContainer();
    }
    boolean help = !args.isEmpty() && args.get(0).equals("help");
    List<String> words = new ArrayList<>(args.subList(help ? 1 : 0, args.size()));
    if (help) {
      words.add("--help");
    }
    Grammar grammar =
        Grammar.forCommand(
            words.isEmpty() ? "" : words.get(0), opened, values(RemoteRun.FLAG, args));
    ParseResult parsed = grammar.parser().parseArgs(words.toArray(String[]::new));
    ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    CommandLine line = last.commandSpec().commandLine();
    if (parsed.isVersionHelpRequested()) {
      return printVersion();
    }
    if (parsed.isUsageHelpRequested() || last.isUsageHelpRequested()) {
      line.usage(terminal.out(), CommandLine.Help.Ansi.OFF);
      return ExitStatus.DONE;
    }
    if (!parsed.hasSubcommand()) {
      line.usage(terminal.err(), CommandLine.Help.Ansi.OFF);
      return ExitStatus.BAD_INPUT;
    }
    return grammar.command(line.getCommandName()).execute(last, opened);
  }

  private int printVersion() {
    terminal.say("otolith " + Installation.version());
    return ExitStatus.DONE;
  }

  private int explain(Throwable failure) {
    if (failure instanceof InputException bad) {
      bad.problems().forEach(terminal::error);
      return ExitStatus.BAD_INPUT;
    }
    if (failure instanceof ParameterException bad) {
      explainUsage(bad);
      return ExitStatus.BAD_INPUT;
    }
    if (failure instanceof InvalidPathException bad) {
      terminal.error(bad.getInput() + ": not a usable path: " + bad.getReason());
      return ExitStatus.BAD_INPUT;
    }
    if (failure instanceof CancellationException) {
      terminal.error("the run was cancelled");
      return ExitStatus.CANCELLED;
    }
    if (failure instanceof UncheckedIOException io) {
      terminal.error(FileErrors.cause(Objects.requireNonNull(io.getCause())));
    } else if (failure instanceof OutOfMemoryError) {
      terminal.error("out of memory; allow more with, for example, OTOLITH_OPTS=-Xmx8g");
    } else if (failure instanceof PluginException
        || failure instanceof IncompleteResultsException) {
      terminal.error(failure.getMessage() + "\nAny earlier results are untouched.");
    } else {
      terminal.error("a fault in Otolith: " + failure + "\nRun with --verbose to see where.");
    }
    return ExitStatus.FAULT;
  }

  private void explainUsage(ParameterException bad) {
    CommandLine line = bad.getCommandLine();
    if (bad instanceof UnmatchedArgumentException unmatched
        && line.getParent() == null
        && !unmatched.isUnknownOption()) {
      String word = unmatched.getUnmatched().get(0);
      terminal.error("neither Otolith nor an installed bundle has a command '" + word + "'");
    } else {
      terminal.error(String.valueOf(bad.getMessage()));
    }
    UnmatchedArgumentException.printSuggestions(bad, terminal.err());
    terminal.err().println("See '" + line.getCommandSpec().qualifiedName() + " --help'.");
  }

  private static List<Path> pluginFolders(List<String> args) {
    return values(Grammar.PLUGINS, args).stream().map(Path::of).toList();
  }

  /** Finds a flag's values before parsing, since plugins and a server may add commands. */
  private static List<String> values(String flag, List<String> args) {
    List<String> values = new ArrayList<>();
    for (int i = 0; i < args.size() && !args.get(i).equals("--"); i++) {
      if (args.get(i).equals(flag) && i + 1 < args.size()) {
        values.add(args.get(i + 1));
      } else if (args.get(i).startsWith(flag + "=")) {
        values.add(args.get(i).substring(flag.length() + 1));
      }
    }
    return values;
  }
}
