package org.otolith.platform.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Years;
import org.otolith.api.input.InputException;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Plugins;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.Provenance;
import org.otolith.api.run.Specification;
import org.otolith.platform.input.settings.Binder;
import org.otolith.platform.input.settings.Document;
import org.otolith.platform.input.settings.KeyReview;
import org.otolith.platform.input.tables.FleetNames;
import org.otolith.platform.model.build.Assembly;
import org.otolith.platform.model.build.Blueprint;
import org.otolith.platform.model.build.IdleKeys;
import org.otolith.platform.model.build.Ledger;
import org.otolith.platform.model.build.Readings;

/** A model file with its data. */
public final class ModelSpecification implements Specification {

  private final Plugins plugins;
  private final Document document;
  private final DeclaredTables declared;
  private final Blueprint blueprint;

  /**
   * Those of the model as its user wrote it. A peel, a profile or a refit leaves them as they are.
   */
  private final IdleKeys idleKeys;

  ModelSpecification(
      Plugins plugins,
      Document document,
      Settings settings,
      StockData data,
      DeclaredTables declared) {
    this(
        plugins,
        document,
        declared,
        new Blueprint(
            settings,
            FleetNames.spell(declared.addTo(data, settings), settings.child("fleets").keys()),
            ModelYears.of(settings, data),
            Map.of(),
            Map.of(),
            Map.of(),
            new Readings()));
  }

  private ModelSpecification(
      Plugins plugins, Document document, DeclaredTables declared, Blueprint blueprint) {
    this(plugins, document, declared, blueprint, new IdleKeys(blueprint));
  }

  private ModelSpecification(
      Plugins plugins,
      Document document,
      DeclaredTables declared,
      Blueprint blueprint,
      IdleKeys idleKeys) {
    this.idleKeys = idleKeys;
    this.plugins = plugins;
    this.document = document;
    this.declared = declared;
    this.blueprint = blueprint;
  }

  public Blueprint blueprint() {
    return blueprint;
  }

  /** Returns the blueprint for a fit to record, whose use of the keys may be watched. */
  public Blueprint toFit() {
    return idleKeys.toFit(blueprint);
  }

  /** Works this model out at the estimates of a fit, which recorded {@link #toFit} as a build. */
  public ModelEvaluation atEstimates(Assembly recorded, Map<String, Double> point) {
    Blueprint fitted = recorded.blueprint().withSampleSizes(blueprint.sampleSizes());
    ModelEvaluation evaluation = new ModelEvaluation(fitted, idleKeys, point, null);
    idleKeys.learnFrom(evaluation.assembly());
    return evaluation;
  }

  /** Returns which keys of the model file have an effect. */
  public KeyReview keys() {
    return idleKeys.review();
  }

  /** Returns what a result of this model was made from. */
  public Provenance provenance(long seed) {
    IdentityHashMap<Plugin, List<String>> paths = new IdentityHashMap<>();
    List<Provenance.Method> methods = new ArrayList<>();
    for (var use : Binder.servicesIn(settings())) {
      List<String> known = paths.get(use.plugin());
      if (known == null) {
        known = new ArrayList<>();
        paths.put(use.plugin(), known);
        Description about = use.plugin().description();
        methods.add(
            new Provenance.Method(
                about.id(),
                about.summary(),
                about.citation(),
                plugins.origin(use.plugin()),
                Collections.unmodifiableList(known)));
      }
      known.add(String.join(".", use.keys()));
    }
    return new Provenance(settings().toTree(), data().hashes(), seed, methods);
  }

  @Override
  public String name() {
    return settings().text("name");
  }

  @Override
  public Settings settings() {
    return blueprint.settings();
  }

  @Override
  public StockData data() {
    return blueprint.data();
  }

  @Override
  public Years years() {
    return blueprint.years();
  }

  @Override
  public ModelSpecification with(String key, String yaml) {
    ModelSpecification changed =
        rebound(document.with(key, yaml, "--set"), blueprint.sampleSizes());
    return key.equals("last_year")
        ? new ModelSpecification(plugins, changed.document, declared, changed.blueprint, idleKeys)
        : changed;
  }

  @Override
  public ModelSpecification withData(StockData data) {
    return with(
        blueprint.on(
            settings(),
            FleetNames.spell(DeclaredTables.keep(data(), data), settings().child("fleets").keys()),
            ModelYears.of(settings(), data)));
  }

  @Override
  public ModelSpecification withLikelihood(String yaml) {
    return rebound(inEachComposition("likelihood", yaml), blueprint.sampleSizes());
  }

  @Override
  public ModelSpecification withWeighting(String yaml) {
    return rebound(inEachComposition("weighting", yaml), Map.of());
  }

  @Override
  public ModelSpecification withFixed(String label, double value) {
    Map<String, Double> held = new HashMap<>(blueprint.held());
    held.put(label, value);
    return with(blueprint.holding(held));
  }

  @Override
  public ModelSpecification withOwnWeighting() {
    return with(blueprint.withSampleSizes(Map.of()));
  }

  @Override
  public ModelSpecification withSampleSizesOf(FitResult fit, double factor) {
    Map<String, NavigableMap<Integer, Double>> sizes = new HashMap<>();
    for (CompositionFit series : fit.compositionFits()) {
      NavigableMap<Integer, Double> byYear = new TreeMap<>();
      series.samples().forEach(sample -> byYear.put(sample.year(), factor * sample.size()));
      if (!series.weighting().isEmpty()) {
        sizes.put(series.series().path(), byYear);
      }
    }
    return withSampleSizes(sizes);
  }

  /** Replaces the weighting of some series by sample sizes, by path and then year. */
  public ModelSpecification withSampleSizes(Map<String, NavigableMap<Integer, Double>> sizes) {
    Map<String, NavigableMap<Integer, Double>> all = new HashMap<>(blueprint.sampleSizes());
    all.putAll(sizes);
    return with(blueprint.withSampleSizes(all));
  }

  /**
   * Returns this model with a wide prior about the start of each integrated state that has no
   * density.
   */
  public Optional<ModelSpecification> anchored() {
    Ledger ledger = evaluate(Map.of()).assembly().ledger();
    Map<String, Double> centres = new HashMap<>();
    for (Ledger.Declared each : ledger.declared()) {
      if (each.coordinate().role() == ParameterEstimate.Role.INTEGRATED
          && ledger.isFreeState(each.coordinate())) {
        centres.put(each.coordinate().label(), each.coordinate().start());
      }
    }
    return centres.isEmpty() || !blueprint.anchors().isEmpty()
        ? Optional.empty()
        : Optional.of(anchoredAt(centres));
  }

  ModelSpecification anchoredAt(Map<String, Double> centres) {
    return with(blueprint.anchoredAt(centres));
  }

  /** Returns this model with each likelihood that has a pilot replaced by it, if any has. */
  public Optional<ModelSpecification> pilot() {
    Document changed = document;
    for (var use : Binder.servicesIn(settings())) {
      Optional<String> pilot =
          use.plugin() instanceof CompositionLikelihood family ? family.pilot() : Optional.empty();
      if (pilot.isPresent() && plugins.find(CompositionLikelihood.class, pilot.get()).isPresent()) {
        changed = changed.with(use.keys(), pilot.get(), "");
      }
    }
    return changed == document
        ? Optional.empty()
        : Optional.of(rebound(changed, blueprint.sampleSizes()));
  }

  @Override
  public ModelEvaluation evaluate(Map<String, Double> point) {
    return new ModelEvaluation(blueprint, idleKeys, point, null);
  }

  @Override
  public ModelEvaluation drawProcesses(Map<String, Double> point, RandomGenerator random) {
    return new ModelEvaluation(blueprint, idleKeys, point, random);
  }

  private ModelSpecification rebound(
      Document changed, Map<String, NavigableMap<Integer, Double>> sizes) {
    Settings settings = ModelFile.bind(new Binder(plugins), plugins, changed);
    StockData data = declared.addTo(data(), settings);
    if (!data.declared().equals(data().declared())) {
      data = FleetNames.spell(data, settings.child("fleets").keys());
    }
    return new ModelSpecification(
        plugins,
        changed,
        declared,
        blueprint.on(settings, data, ModelYears.of(settings, data)).withSampleSizes(sizes));
  }

  private ModelSpecification with(Blueprint other) {
    return new ModelSpecification(plugins, document, declared, other, idleKeys);
  }

  /** Sets a key in every composition series. A bare id keeps the options given to that service. */
  private Document inEachComposition(String key, String yaml) {
    Document changed = document;
    boolean found = false;
    for (var use : Binder.servicesIn(settings())) {
      if (use.type() != CompositionLikelihood.class) {
        continue;
      }
      found = true;
      List<String> keys = new ArrayList<>(use.keys().subList(0, use.keys().size() - 1));
      Settings series = settings();
      for (String step : keys) {
        series = series.child(step);
      }
      keys.add(key);
      if (!(series.has(key) && series.child(key).text("type").equals(yaml))) {
        changed = changed.with(keys, yaml, "--" + key);
      }
    }
    if (!found) {
      throw new InputException(
          settings().location(), "--" + key + " applies to compositions, and this model has none");
    }
    return changed;
  }
}
