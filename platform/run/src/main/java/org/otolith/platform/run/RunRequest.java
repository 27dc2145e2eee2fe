package org.otolith.platform.run;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.platform.run.folder.Checkpoints;
import org.otolith.platform.run.folder.Output;
import org.otolith.platform.run.folder.Workspace;

/**
 * Everything that a run is asked to do, as plain values that can be stored or sent.
 *
 * @param files those that follow the command's name
 * @param options the command's own, by name, each in YAML
 * @param sets each KEY=VALUE, as {@code --set} takes them
 * @param out the folder of results; null for one under {@code results} in the working directory
 */
public record RunRequest(
    String command,
    List<String> files,
    Map<String, String> options,
    @Nullable String data,
    @Nullable String likelihood,
    @Nullable String weighting,
    List<String> sets,
    long seed,
    int threads,
    @Nullable String out) {

  public static final long DEFAULT_SEED = 1;

  public RunRequest {
    files = List.copyOf(files);
    options = Collections.unmodifiableMap(new TreeMap<>(options));
    sets = List.copyOf(sets);
    if (threads < 1) {
      throw new IllegalArgumentException("a run needs at least one thread");
    }
  }

  /** Returns a request with the default seed and a thread for each processor. */
  public static RunRequest of(String command, Path... files) {
    List<String> names = Stream.of(files).map(Path::toString).toList();
    int threads = Runtime.getRuntime().availableProcessors();
    return new RunRequest(
        command, names, Map.of(), null, null, null, List.of(), DEFAULT_SEED, threads, null);
  }

  public RunRequest withOption(String name, String yaml) {
    Map<String, String> more = new TreeMap<>(options);
    more.put(name, yaml);
    return new RunRequest(
        command, files, more, data, likelihood, weighting, sets, seed, threads, out);
  }

  public RunRequest withData(Path path) {
    return new RunRequest(
        command, files, options, path.toString(), likelihood, weighting, sets, seed, threads, out);
  }

  public RunRequest withLikelihood(String yaml) {
    return new RunRequest(command, files, options, data, yaml, weighting, sets, seed, threads, out);
  }

  public RunRequest withWeighting(String yaml) {
    return new RunRequest(
        command, files, options, data, likelihood, yaml, sets, seed, threads, out);
  }

  /** Returns this request with a dotted key of its file set to a YAML value. */
  public RunRequest withSet(String key, String yaml) {
    List<String> more = Stream.concat(sets.stream(), Stream.of(key + "=" + yaml)).toList();
    return new RunRequest(
        command, files, options, data, likelihood, weighting, more, seed, threads, out);
  }

  public RunRequest withSeed(long other) {
    return new RunRequest(
        command, files, options, data, likelihood, weighting, sets, other, threads, out);
  }

  public RunRequest withThreads(int count) {
    return new RunRequest(
        command, files, options, data, likelihood, weighting, sets, seed, count, out);
  }

  public RunRequest withOut(Path path) {
    return new RunRequest(
        command, files, options, data, likelihood, weighting, sets, seed, threads, path.toString());
  }

  /** Returns the flag that gives an option on the command line, which names it in messages. */
  public static String flag(String option) {
    return "--" + option.replace('_', '-');
  }

  /**
   * Returns where the results go. By default {@code examples/whitefish/sca.yaml} is fitted into
   * {@code results/whitefish-sca-fit}, since many stocks call their model file the same.
   */
  public Path folder() {
    if (out != null) {
      return Path.of(out);
    }
    Path first = Path.of(files.get(0)).toAbsolutePath().normalize();
    Path parent = first.getParent();
    String name = String.valueOf(first.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    if (parent != null
        && parent.getFileName() != null
        && !parent.equals(Path.of("").toAbsolutePath())) {
      name = parent.getFileName() + "-" + name;
    }
    return Path.of("results", name + "-" + command);
  }

  /** Returns its places on disk, with the files that it names as their first input. */
  Workspace workspace(Output output) {
    Checkpoints checkpoints =
        new Checkpoints(
            command + " " + String.join(" ", files),
            Arrays.asList(command, files, options, likelihood, weighting, sets, seed));
    Workspace workspace = new Workspace(this::folder, output, checkpoints);
    workspace.dependOn(
        Stream.concat(files.stream(), Stream.ofNullable(data)).map(Path::of).toList());
    return workspace;
  }
}
