package org.otolith.distribution.keys;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Row;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.Run;
import org.otolith.distribution.Product;
import org.otolith.platform.input.settings.KeyReview;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

/** The file of a command such as {@code mse}, which is run in memory. Its result is its tables. */
final class FileOfACommand implements KeyWalk.Subject {
  private final RunRequest request;
  private @Nullable Settings settings;
  private List<Option> options = List.of();
  private KeyWalk.@Nullable Outcome outcome;

  FileOfACommand(RunRequest request) {
    this.request = request;
  }

  /** Returns the keys that the command checks its file against. */
  List<Option> options() {
    var unused = run();
    return options;
  }

  @Override
  public KeyWalk.Subject with(String path, String yaml) {
    return new FileOfACommand(request.withSet(path, yaml));
  }

  @Override
  public Settings settings() {
    var unused = run();
    return Objects.requireNonNull(settings);
  }

  @Override
  public KeyWalk.Outcome run() {
    if (outcome == null) {
      try (Job job = Product.open(request.withThreads(1))) {
        Run run = job.run();
        Analysis command = run.plugins().find(Analysis.class, request.command()).orElseThrow();
        RunResult result =
            command.run(watched(run), run.parseSettings("", command.description().options()));
        Settings file = Objects.requireNonNull(settings);
        KeyReview.takeAsRead(file, "format");
        outcome =
            new KeyWalk.Outcome(
                result.tables().stream()
                    .map(table -> table.rows().stream().map(Row::cells).toList())
                    .toList(),
                List.of(result.title(), result.summary()),
                KeyReview.of(file, request.command()).warnings());
      }
    }
    return outcome;
  }

  private Run watched(Run run) {
    return (Run)
        Proxy.newProxyInstance(
            Run.class.getClassLoader(),
            new Class<?>[] {Run.class},
            (proxy, method, arguments) -> call(run, method, arguments));
  }

  private @Nullable Object call(Run run, Method method, Object[] arguments) throws Throwable {
    try {
      Object returned = method.invoke(run, arguments);
      if (method.getName().equals("readSettings")) {
        settings = (Settings) returned;
        options = ((List<?>) arguments[1]).stream().map(Option.class::cast).toList();
      }
      return returned;
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }
}
