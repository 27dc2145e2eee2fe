package org.otolith.platform.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.api.event.Event;
import org.otolith.api.event.Events;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Problem;
import org.otolith.api.plugin.Plugins;
import org.otolith.api.plugin.Settings;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Specification;
import org.otolith.platform.input.settings.Binder;
import org.otolith.platform.input.settings.Document;
import org.otolith.platform.input.tables.DataReader;
import org.otolith.platform.input.tables.Guess;
import org.otolith.platform.model.fit.Fitter;

/** Reads model files and fits them, with the services and the bus of one run. */
public final class Models {
  private final Plugins plugins;
  private final Events events;
  private final long seed;

  public Models(Plugins plugins, Events events, long seed) {
    this.plugins = plugins;
    this.events = events;
    this.seed = seed;
  }

  /**
   * Reads a model file and its data.
   *
   * @throws InputException with the problems of both
   */
  public Specification load(Path modelFile, Overrides overrides) {
    List<Problem> problems = new ArrayList<>();
    Binder binder = new Binder(plugins);
    Optional<Document> document =
        attempt(problems, () -> read(modelFile).withSets(overrides.sets()));
    Optional<Settings> settings =
        document.flatMap(file -> attempt(problems, () -> ModelFile.bind(binder, plugins, file)));
    Optional<Path> dataPath =
        Optional.ofNullable(overrides.data())
            .or(
                () ->
                    document.flatMap(
                        file ->
                            attempt(
                                problems,
                                () ->
                                    binder.bindKnown(file, List.of(ModelFile.DATA)).file("data"))));
    List<TableLayout> declared =
        settings
            .flatMap(file -> attempt(problems, () -> DeclaredTables.in(file)))
            .orElse(List.of());
    Optional<StockData> data =
        dataPath.flatMap(path -> attempt(problems, () -> DataReader.read(path, declared)));
    InputException.throwIfAny(problems);
    Specification model =
        new ModelSpecification(
            plugins,
            document.orElseThrow(),
            settings.orElseThrow(),
            data.orElseThrow().withNotes(Guess.unsettled(modelFile)),
            new DeclaredTables(dataPath.orElseThrow()));
    model = overrides.likelihood() == null ? model : model.withLikelihood(overrides.likelihood());
    return overrides.weighting() == null ? model : model.withWeighting(overrides.weighting());
  }

  /** Reads a model file, for data that are already at hand. */
  public Specification load(Path modelFile, StockData data) {
    return on(data, read(modelFile));
  }

  /** Returns the model that some text describes, on data that are already at hand. */
  public Specification parse(String modelText, StockData data) {
    return on(data, Document.parse(modelText, "model.yaml"));
  }

  private Document read(Path modelFile) {
    return Document.read(modelFile, note -> events.post(new Event.Warning(note.toString())));
  }

  private Specification on(StockData data, Document document) {
    return new ModelSpecification(
        plugins,
        document,
        ModelFile.bind(new Binder(plugins), plugins, document),
        data,
        new DeclaredTables(null));
  }

  /** Fits a model, with its weighting. It obeys requests to swap the likelihood and to cancel. */
  public Fit fit(Specification model, FitOptions options) {
    return new Fitter(events, seed, options).fit((ModelSpecification) model);
  }

  private static <T> Optional<T> attempt(List<Problem> problems, Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (InputException e) {
      problems.addAll(e.problems());
      return Optional.empty();
    }
  }

  /** Refuses a file whose {@code format} is not this release's. */
  void checkFormat(Path file) {
    FileFormat.check(new Binder(plugins), Document.read(file));
  }
}
