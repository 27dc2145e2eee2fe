package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.RowWriter;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.event.Events;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Plugins;
import org.otolith.api.plugin.Settings;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Outcome;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;
import org.otolith.api.sampling.Posterior;
import org.otolith.platform.input.settings.Binder;
import org.otolith.platform.input.settings.Document;
import org.otolith.platform.input.tables.DataReader;
import org.otolith.platform.input.tables.TableWriter;
import org.otolith.platform.model.FileFormat;
import org.otolith.platform.model.Models;
import org.otolith.platform.model.Overrides;
import org.otolith.platform.model.SavedFit;
import org.otolith.platform.model.fit.ModelFit;
import org.otolith.platform.model.sample.ModelPosterior;

/** A run without a container. Its tasks are done on one thread, in either order. */
final class TestRun implements Run {
  private final TestPlugins plugins;
  private final List<Path> arguments;
  private final Path home;
  private final boolean backwards;
  private final TestEvents events = new TestEvents();
  private final Models models;
  private final Set<String> labels = new HashSet<>();
  private @Nullable Fit fit;

  TestRun(TestPlugins plugins, List<Path> arguments, Path home, boolean backwards) {
    this.plugins = plugins;
    this.arguments = arguments;
    this.home = home;
    this.backwards = backwards;
    models = new Models(plugins, events, seed());
  }

  /** Returns the bytes of each file under a folder, as text. */
  static Map<Path, String> contents(Path folder) throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        contents.put(folder.relativize(file), Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return contents;
  }

  @Override
  public List<Path> arguments() {
    return arguments;
  }

  @Override
  public Plugins plugins() {
    return plugins;
  }

  @Override
  public Events events() {
    return events;
  }

  @Override
  public long seed() {
    return 1;
  }

  @Override
  public int threads() {
    return 1;
  }

  @Override
  public RandomGenerator random(String purpose, long replicate) {
    return new SplittableRandom(((long) purpose.hashCode() << 32) + replicate).split();
  }

  @Override
  public Specification model() {
    return readModel(arguments.get(0));
  }

  @Override
  public Specification model(Path modelFile) {
    return readModel(modelFile);
  }

  @Override
  public Fit fit() {
    if (fit == null) {
      fit = fit(model(), FitOptions.labelled("fit"));
    }
    return fit;
  }

  @Override
  public Fit fit(Specification model, FitOptions options) {
    assertThat(labels.add(options.label())).as("the label %s is unique", options.label()).isTrue();
    return models.fit(model, options);
  }

  @Override
  public Posterior posterior(Fit mode) {
    return new ModelPosterior((ModelFit) mode);
  }

  @Override
  public Specification readModel(Path modelFile) {
    return models.load(modelFile, new Overrides(null, null, null, List.of()));
  }

  @Override
  public Fit reopen(Path runFolder) {
    return SavedFit.reopen(models, runFolder);
  }

  @Override
  public Optional<Path> dataPath() {
    return Optional.empty();
  }

  @Override
  public Specification readModel(Path modelFile, StockData data) {
    return models.load(modelFile, data);
  }

  @Override
  public Settings readSettings(Path file, List<Option> options) {
    return new Binder(plugins).bind(Document.read(file), FileFormat.with(options));
  }

  @Override
  public Settings parseSettings(String yaml, List<Option> options) {
    return new Binder(plugins)
        .bind(Document.parse(yaml.isBlank() ? "{}" : yaml, "options"), options);
  }

  @Override
  public StockData readData(Path path) {
    return DataReader.read(path);
  }

  @Override
  public Table readTable(Path file, TableLayout layout) {
    return DataReader.readTable(file, layout);
  }

  @Override
  public Path folder() {
    return directory("results");
  }

  @Override
  public RowWriter openTable(String name, List<String> columns) {
    return TableWriter.open(folder().resolve(name + ".csv"), columns);
  }

  @Override
  public Path checkpoints() {
    return directory("checkpoints");
  }

  @Override
  public <T> List<Outcome<T>> parallel(String task, int count, IntFunction<T> work) {
    Map<Integer, Outcome<T>> outcomes = new TreeMap<>();
    for (int i = 0; i < count; i++) {
      int index = backwards ? count - 1 - i : i;
      try {
        outcomes.put(index, new Outcome<>(Optional.ofNullable(work.apply(index)), ""));
      } catch (RuntimeException e) {
        outcomes.put(index, new Outcome<>(Optional.empty(), e.toString()));
      }
    }
    return List.copyOf(outcomes.values());
  }

  private Path directory(String name) {
    try {
      return Files.createDirectories(home.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
