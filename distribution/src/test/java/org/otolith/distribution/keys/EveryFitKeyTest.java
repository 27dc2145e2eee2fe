package org.otolith.distribution.keys;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Specification;
import org.otolith.platform.model.ModelFile;
import org.otolith.platform.testkit.TestPlugins;

/** The keys of a model file that show only in a fit change it, or Otolith says why not. */
class EveryFitKeyTest {
  private static final TestPlugins PLUGINS = TestPlugins.onClassPath();

  /** So little is estimated that even made-up data determine it. */
  static final String MODEL =
      """
      format: 1
      population:
        type: age-structured
        initial_abundance: unfished
        recruitment: {type: mean, median: 500, sd: 0.5}
      fleets:
        fishery:
          fishing: free
          selectivity: {type: logistic, midpoint: 2, slope: 1}
          catch: {unit: weight}
          age_comp: {}
        survey: {index: {unit: numbers}}
      """;

  private record Fitted(Specification model) implements KeyWalk.Subject {
    @Override
    public KeyWalk.Subject with(String path, String yaml) {
      return new Fitted(model.with(path, yaml));
    }

    @Override
    public Settings settings() {
      return model.settings();
    }

    @Override
    public KeyWalk.Outcome run() {
      FitResult fit = PLUGINS.models().fit(model, FitOptions.labelled("test")).result();
      List<Double> means = fit.estimates().stream().map(Estimate::biasCorrected).toList();
      return new KeyWalk.Outcome(
          List.of(fit.objective(), means), fit.convergence(), fit.warnings());
    }
  }

  @Test
  void eachKeyChangesTheFitOrIsWarnedOf() {
    KeyWalk walk =
        new KeyWalk(
            PLUGINS,
            new TrialValues(
                """
                search.restarts = 1
                search.max_iterations = 3
                reweighting.tolerance reweighting.relative_tolerance = 1000
                reweighting.max_refits = 0
                """));
    Specification plain = PLUGINS.models().parse(MODEL, SmallStock.of(false, false));
    Specification full = plain.with("process_errors", "integrate").withWeighting("francis");
    walk.walk("nothing to act on", new Fitted(plain), keys(false));
    walk.walk("integrated and reweighted", new Fitted(full), keys(false));
    walk.walk(
        "a search that fails", new Fitted(plain.with("search.max_iterations", "2")), keys(true));
    assertThat(walk.failures()).isEmpty();
  }

  private static List<Option> keys(boolean ofTheSearch) {
    return ModelFile.options(List.of()).stream()
        .filter(key -> EveryModelKeyTest.OF_FITTING.contains(key.name()))
        .filter(key -> key.name().equals("search") == ofTheSearch)
        .toList();
  }
}
