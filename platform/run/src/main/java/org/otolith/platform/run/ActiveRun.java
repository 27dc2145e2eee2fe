package org.otolith.platform.run;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.otolith.api.data.RowWriter;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.event.Event;
import org.otolith.api.event.Events;
import org.otolith.api.input.Problem;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.PluginException;
import org.otolith.api.plugin.Plugins;
import org.otolith.api.plugin.Settings;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Outcome;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;
import org.otolith.api.sampling.Posterior;
import org.otolith.platform.host.Faults;
import org.otolith.platform.host.Lease;
import org.otolith.platform.input.settings.Binder;
import org.otolith.platform.input.settings.Document;
import org.otolith.platform.input.tables.DataReader;
import org.otolith.platform.input.tables.TableWriter;
import org.otolith.platform.model.FileFormat;
import org.otolith.platform.model.ModelSpecification;
import org.otolith.platform.model.Models;
import org.otolith.platform.model.Overrides;
import org.otolith.platform.model.SavedFit;
import org.otolith.platform.model.fit.ModelFit;
import org.otolith.platform.model.sample.ModelPosterior;
import org.otolith.platform.run.IdleInput.Flag;
import org.otolith.platform.run.commands.SetBinder;
import org.otolith.platform.run.folder.NamedFiles;
import org.otolith.platform.run.folder.Workspace;
import org.otolith.platform.run.parallel.Workers;

/** What an analysis is handed. */
final class ActiveRun implements Run, SetBinder {
  private final RunRequest request;
  private final Lease lease;
  private final Events events;
  private final Workspace workspace;
  private final Workers workers;
  private final Faults faults;
  private final Models models;
  private final IdleInput idle;
  private final Supplier<Specification> model;
  private final Supplier<Fit> fit;
  private volatile boolean replicating;
  private volatile boolean fitted;

  ActiveRun(RunRequest request, Lease lease, Events events, Workspace workspace, Workers workers) {
    this.request = request;
    this.lease = lease;
    this.events = events;
    this.workspace = workspace;
    this.workers = workers;
    idle = new IdleInput(request);
    faults = new Faults(lease::bundleOf);
    models = new Models(lease, events, request.seed());
    model = Suppliers.memoize(() -> readModel(arguments().get(0), request.sets()));
    fit = Suppliers.memoize(() -> fit(model(), FitOptions.labelled("fit")));
  }

  @Override
  public List<Path> arguments() {
    return request.files().stream().map(Path::of).toList();
  }

  @Override
  public Plugins plugins() {
    return lease;
  }

  @Override
  public Events events() {
    return events;
  }

  @Override
  public long seed() {
    idle.took(Flag.SEED);
    return request.seed();
  }

  @Override
  public int threads() {
    return request.threads();
  }

  @Override
  public RandomGenerator random(String purpose, long replicate) {
    long state = scramble(seed());
    for (int i = 0; i < purpose.length(); i++) {
      state = scramble(state ^ purpose.charAt(i));
    }
    // A split has an increment of its own, so no two streams are shifts of one sequence.
    return new SplittableRandom(scramble(scramble(state) ^ replicate)).split();
  }

  @Override
  public Specification model() {
    return model.get();
  }

  @Override
  public Specification model(Path modelFile) {
    return readModel(modelFile, request.sets());
  }

  @Override
  public Fit fit() {
    Fit made = fit.get();
    fitted = true;
    return made;
  }

  @Override
  public Fit reopen(Path runFolder) {
    workspace.dependOn(SavedFit.sources(runFolder));
    return SavedFit.reopen(models, runFolder);
  }

  @Override
  public Optional<Path> dataPath() {
    idle.took(Flag.DATA);
    return Optional.ofNullable(request.data()).map(Path::of);
  }

  /** Keeps the run's own fit, if it made one, for {@link #reopen}. */
  void saveFit() throws IOException {
    if (fitted) {
      SavedFit.write(fit.get(), folder());
    }
  }

  @Override
  public Fit fit(Specification specification, FitOptions options) {
    events.checkCancelled();
    idle.took(Flag.SEED);
    Fit made = models.fit(specification, options);
    idle.fitted(((ModelSpecification) specification).keys());
    return made;
  }

  @Override
  public Posterior posterior(Fit mode) {
    return new ModelPosterior((ModelFit) mode);
  }

  @Override
  public Specification readModel(Path modelFile) {
    return readModel(modelFile, List.of());
  }

  @Override
  public Specification readModel(Path modelFile, StockData data) {
    workspace.dependOn(List.of(modelFile));
    idle.took(Flag.LIKELIHOOD, Flag.WEIGHTING);
    Specification loaded = models.load(modelFile, data);
    loaded = request.likelihood() == null ? loaded : loaded.withLikelihood(request.likelihood());
    return request.weighting() == null ? loaded : loaded.withWeighting(request.weighting());
  }

  @Override
  public Settings readSettings(Path file, List<Option> options) {
    Document document = Document.read(file, this::warn);
    FileFormat.check(new Binder(lease), document);
    Settings settings = bindWithSets(file, document, FileFormat.with(options));
    workspace.dependOn(List.of(file));
    workspace.dependOn(NamedFiles.in(settings, options));
    return settings;
  }

  @Override
  public Settings parseSettings(String yaml, List<Option> options) {
    Document document = Document.parse(yaml.isBlank() ? "{}" : yaml, request.command());
    return new Binder(lease).bind(document, options);
  }

  @Override
  public StockData readData(Path path) {
    StockData data = DataReader.read(path);
    workspace.dependOn(data, path);
    return data;
  }

  @Override
  public Table readTable(Path file, TableLayout layout) {
    workspace.dependOn(List.of(file));
    return DataReader.readTable(file, layout, this::warn);
  }

  @Override
  public Path folder() {
    return workspace.folder().contents();
  }

  @Override
  public RowWriter openTable(String name, List<String> columns) {
    return TableWriter.open(folder().resolve(name + ".csv"), columns);
  }

  @Override
  public Path checkpoints() {
    // Each seed has checkpoints of its own.
    idle.took(Flag.SEED);
    return workspace.checkpoints(lease.fingerprint());
  }

  @Override
  public <T> List<Outcome<T>> parallel(String task, int count, IntFunction<T> work) {
    List<Outcome<T>> outcomes =
        new ArrayList<>(Collections.nCopies(count, new Outcome<>(Optional.empty(), "not begun")));
    boolean outermost = !workers.isNested();
    long[] done = {0};
    if (outermost) {
      events.post(new Event.Progress(task, 0, count));
    }
    workers.forEach(
        count,
        index -> {
          events.checkCancelled();
          Outcome<T> outcome = attempt(work, index);
          synchronized (outcomes) {
            outcomes.set(index, outcome);
            if (outermost) {
              events.post(new Event.Progress(task, ++done[0], count));
            }
          }
        });
    events.checkCancelled();
    return Collections.unmodifiableList(outcomes);
  }

  @Override
  public Settings bindWithSets(Path file, Document document, List<Option> options) {
    Settings settings = new Binder(lease).bind(document.withSets(request.sets()), options);
    idle.took(Flag.SET);
    idle.read(file, settings);
    return settings;
  }

  IdleInput idleInput() {
    return idle;
  }

  private Specification readModel(Path modelFile, List<String> sets) {
    Path data = request.data() == null ? null : Path.of(request.data());
    Overrides overrides = new Overrides(data, request.likelihood(), request.weighting(), sets);
    Specification loaded = models.load(modelFile, overrides);
    idle.took(Flag.DATA, Flag.LIKELIHOOD, Flag.WEIGHTING);
    if (!sets.isEmpty()) {
      idle.took(Flag.SET);
    }
    workspace.dependOn(List.of(modelFile));
    workspace.dependOn(loaded.data(), data == null ? loaded.settings().file("data") : data);
    return loaded;
  }

  /** Leaves failures to be reported from saved outcomes, which are the same wherever they ran. */
  void replicating(boolean whether) {
    replicating = whether;
  }

  /** A failure that another attempt might not meet, such as a full disk, ends the whole run. */
  <T> Outcome<T> attempt(IntFunction<T> work, int index) {
    try {
      return new Outcome<>(Optional.ofNullable(faults.guard(() -> work.apply(index))), "");
    } catch (CancellationException | UncheckedIOException e) {
      throw e;
    } catch (RuntimeException e) {
      String failure = faults.describe(e, this);
      if (e instanceof PluginException && !replicating) {
        events.post(new Event.Warning("A task was lost: " + failure));
      }
      return new Outcome<>(Optional.empty(), failure);
    }
  }

  private void warn(Problem note) {
    events.post(new Event.Warning(note.toString()));
  }

  private static long scramble(long bits) {
    return new SplittableRandom(bits).nextLong();
  }
}
