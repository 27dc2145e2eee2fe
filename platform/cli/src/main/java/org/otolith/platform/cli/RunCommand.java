package org.otolith.platform.cli;

import static org.otolith.platform.cli.Grammar.flag;
import static org.otolith.platform.cli.Grammar.offer;
import static org.otolith.platform.cli.Grammar.repeated;
import static org.otolith.platform.cli.Grammar.valued;

import java.io.File;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otolith.api.event.Event;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.plugin.Option;
import org.otolith.api.run.Analysis;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;
import org.otolith.platform.run.Sharing;
import org.otolith.platform.run.commands.Commands;
import org.otolith.platform.run.folder.Output;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** An analysis as a command: its own options, and the flags that every run takes. */
final class RunCommand implements Command {
  private static final int MOST_THREADS = 1024;

  private final Analysis analysis;

  RunCommand(Analysis analysis) {
    this.analysis = analysis;
  }

  @Override
  public String name() {
    return analysis.description().id();
  }

  @Override
  public String summary() {
    return analysis.description().summary();
  }

  @Override
  public void declare(CommandSpec spec) {
    Analysis.Arguments files = analysis.arguments();
    spec.addPositional(
        files.several()
            ? Grammar.files(files.label(), files.help()).arity("1..*").type(File[].class).build()
            : Grammar.files(files.label(), files.help()).index("0").type(File.class).build());
    analysis.description().options().forEach(option -> spec.addOption(OptionFlags.declare(option)));
    if (Commands.output(analysis) != Output.NONE) {
      String where = "The folder to write. Default: results/<folder>-<file>-" + name() + ".";
      offer(spec, valued("--out", "DIR", File.class, where));
    }
    offer(spec, repeated("--set", "KEY=VALUE", String.class, "Sets a dotted key to a YAML value."));
    if (Commands.readsModels(analysis)) {
      String series = " for every composition series; see 'otolith plugins'.";
      offer(spec, valued("--data", "PATH", File.class, "Another folder or workbook of data."));
      offer(spec, valued("--likelihood", "ID", String.class, "The likelihood" + series));
      offer(spec, valued("--weighting", "ID", String.class, "The weighting scheme" + series));
      offer(spec, valued("--seed", "N", Long.class, "Fixes every random draw. Default: 1."));
      offer(spec, valued("--threads", "N", Integer.class, "Default: one for each processor."));
    }
    SharingFlags.declare(analysis, spec);
    String server = "Does the run on a server, with the token in OTOLITH_TOKEN.";
    offer(spec, valued(RemoteRun.FLAG, "URL", String.class, server));
    offer(spec, flag("--quiet", "Shows no progress."));
  }

  @Override
  public int execute(ParseResult arguments, Invocation invocation) {
    Sharing sharing = SharingFlags.read(analysis, arguments);
    RunRequest request = request(arguments);
    String server =
        request.options().containsKey("server")
            ? null
            : text(arguments.matchedOption(RemoteRun.FLAG));
    if (server != null) {
      if (!sharing.equals(Sharing.NONE)) {
        throw new InputException(
            new Location(RemoteRun.FLAG, 0), "it does not go with --shard, --merge or --spark");
      }
      return new RemoteRun(server, invocation.terminal())
          .execute(
              analysis,
              request,
              arguments.hasMatchedOption("--threads"),
              arguments.hasMatchedOption("--quiet"));
    }
    Job job = invocation.open(sharing.place(request));
    if (arguments.hasMatchedOption(Grammar.VERBOSE)) {
      job.events().subscribe(Event.class, new EventLog());
    }
    Job.Completed completed;
    try (ProgressDisplay progress = new ProgressDisplay(invocation.terminal())) {
      if (!arguments.hasMatchedOption("--quiet")) {
        job.events().subscribe(Event.class, progress);
      }
      completed = job.execute(sharing);
    }
    Summary.print(completed, invocation.terminal());
    return completed.result().converged() ? ExitStatus.DONE : ExitStatus.NOT_CONVERGED;
  }

  private RunRequest request(ParseResult arguments) {
    Map<String, OptionSpec> given = new HashMap<>();
    arguments.matchedOptions().forEach(flag -> given.put(flag.longestName(), flag));
    Map<String, String> options = new HashMap<>();
    for (Option option : analysis.description().options()) {
      OptionSpec matched = given.remove(RunRequest.flag(option.name()));
      if (matched != null) {
        options.put(option.name(), OptionFlags.yaml(option, matched));
      }
    }
    OptionSpec sets = given.get("--set");
    OptionSpec seed = given.get("--seed");
    return new RunRequest(
        name(),
        arguments.commandSpec().positionalParameters().get(0).originalStringValues(),
        options,
        text(given.get("--data")),
        text(given.get("--likelihood")),
        text(given.get("--weighting")),
        sets == null ? List.of() : sets.originalStringValues(),
        seed == null ? RunRequest.DEFAULT_SEED : seed.<Long>getValue(),
        threads(given.get("--threads")),
        text(given.get("--out")));
  }

  private static @Nullable String text(@Nullable OptionSpec flag) {
    return flag == null ? null : flag.originalStringValues().get(0);
  }

  private static int threads(@Nullable OptionSpec flag) {
    if (flag == null) {
      return Runtime.getRuntime().availableProcessors();
    }
    int threads = flag.<Integer>getValue();
    if (threads < 1 || threads > MOST_THREADS) {
      throw new InputException(
          new Location("--threads", 0), "must be from 1 to " + MOST_THREADS + ", not " + threads);
    }
    return threads;
  }
}
