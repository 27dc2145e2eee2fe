package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.otolith.api.input.InputException;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.likelihood.WeightingScheme.Sampling;
import org.otolith.api.math.Real;
import org.otolith.api.model.StateProcess;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Population;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.ParameterEstimate.Role;
import org.otolith.platform.input.settings.KeyReview;

/** Finds the keys of a model file that have no effect, by watching builds of it. */
public final class IdleKeys {
  /** The other top-level keys are read to load the model, to search, or to label its results. */
  private static final List<String> OF_THE_BUILD =
      List.of("parameters", "covariates", "population", "fleets", StateProcess.OPTION.name());

  private static final String READER = "the model";

  private final Blueprint model;
  private @Nullable Settings watched;
  private @Nullable KeyReview review;

  public IdleKeys(Blueprint model) {
    this.model = model;
  }

  /** Returns the review, which is made when first asked for. A model that is refused has none. */
  public synchronized KeyReview review() {
    if (review == null) {
      review = watchABuild();
    }
    return review;
  }

  /**
   * Returns the blueprint to fit: the first time that it is the model as written, a watched one.
   */
  @SuppressWarnings(
      "ReferenceEquality") // Comparing two models' data would take longer than a build.
  public synchronized Blueprint toFit(Blueprint wanted) {
    boolean asWritten = wanted == model && model.held().isEmpty() && model.sampleSizes().isEmpty();
    if (review != null || watched != null || !asWritten) {
      return wanted;
    }
    watched = model.settings().untracked();
    return model.on(watched, model.data(), model.years());
  }

  /**
   * Spares the review a build of its own, if a watched fit has made use of every key. Where one
   * seems idle, that may be because estimates agree by chance.
   */
  public synchronized void learnFrom(Assembly atEstimates) {
    if (review == null && atEstimates.blueprint().settings().equals(watched)) {
      KeyReview found = review(atEstimates);
      review = found.idle().isEmpty() ? found : watchABuild();
    }
  }

  private KeyReview watchABuild() {
    Settings file = model.settings().untracked();
    RandomGenerator random = new SplittableRandom(0);
    try {
      Blueprint written =
          model.on(file, model.data(), model.years()).holding(Map.of()).withSampleSizes(Map.of());
      Assembly build = Assembly.build(written, each -> nearStart(each, random));
      if (!review(build).idle().isEmpty()) {
        finish(build, random);
      }
      return KeyReview.of(file, READER);
    } catch (InputException e) {
      return KeyReview.NONE;
    }
  }

  private static KeyReview review(Assembly build) {
    Settings file = build.blueprint().settings();
    build.fields().explainIdleKeys();
    explainTopLevel(file, build);
    build.compositions().forEach(IdleKeys::explainSampleSize);
    return KeyReview.of(file, READER);
  }

  /** Coordinates that start alike are told apart, so that values agree only where they must. */
  private static Real nearStart(Coordinate coordinate, RandomGenerator random) {
    double start = coordinate.start();
    double above = coordinate.upper() - start;
    double below = start - coordinate.lower();
    double reach = above > below ? Math.min(1, above) : -Math.min(1, below);
    return Real.of(start + 1e-3 * reach * random.nextDouble());
  }

  private static void explainTopLevel(Settings file, Assembly build) {
    file.keys().stream()
        .filter(key -> !OF_THE_BUILD.contains(key))
        .forEach(key -> KeyReview.takeAsRead(file, key));
    List<Role> roles =
        build.ledger().declared().stream().map(each -> each.coordinate().role()).toList();
    boolean integrates = roles.contains(Role.INTEGRATED);

    String errors = StateProcess.OPTION.name();
    if (!KeyReview.isRead(file, errors)) {
      file.noEffect(
          errors,
          integrates || roles.contains(Role.PENALISED)
              ? "each process has a process_errors of its own"
              : "no process has any states");
    }
    if (file.flag("bias_correction") && !integrates) {
      file.noEffect("bias_correction", "no process is integrated out");
    }

    List<CompositionObservations> reweighted =
        build.compositions().stream().filter(each -> each.iterativeScheme().isPresent()).toList();
    // A scheme reads some of its keys only once there is a fit to revise.
    reweighted.forEach(series -> KeyReview.takeAsRead(series.settings(), "weighting"));
    if (reweighted.isEmpty()) {
      file.noEffect("reweighting", "no composition has an iterative weighting");
    }
  }

  /** Asks a fixed weighting whether other sizes in the column would change its own. */
  private static void explainSampleSize(CompositionObservations series) {
    Settings settings = series.settings();
    if (!settings.has("sample_size")
        || !settings.has("weighting")
        || series.observations().isEmpty()
        || series.iterativeScheme().isPresent()) {
      return;
    }
    boolean countsFish = settings.text("sample_size").equals("n");
    List<Sampling> given =
        series.result().samples().stream().map(CompositionFit.Year::sampling).toList();
    List<Sampling> smaller = new ArrayList<>();
    for (Sampling each : given) {
      // Without a column n, the number of fish is taken from the chosen column.
      double fish = !countsFish && each.fish() == each.given() ? each.fish() / 100 : each.fish();
      smaller.add(
          new Sampling(each.year(), each.given() / 100, fish, each.trips(), each.location()));
    }
    WeightingScheme scheme = settings.service("weighting", WeightingScheme.class);
    Settings options = settings.child("weighting");
    if (Arrays.equals(scheme.initial(options, given), scheme.initial(options, smaller))) {
      settings.noEffect("sample_size", "its weighting sets the sizes without that column");
    }
  }

  /** A part may put off reading a key until it is asked for residuals, a simulation or a view. */
  private static void finish(Assembly build, RandomGenerator random) {
    for (ScalarObservations series : build.scalars()) {
      var unused = series.result();
    }
    for (CompositionObservations series : build.compositions()) {
      if (!series.observations().isEmpty()) {
        var unused = series.result();
      }
    }
    var unusedView = build.view(Population.class);
    var unusedData = build.simulate(random);
  }
}
