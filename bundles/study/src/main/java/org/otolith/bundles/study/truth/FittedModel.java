package org.otolith.bundles.study.truth;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Cell;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.Convergence;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;
import org.otolith.api.study.OperatingModel;
import org.otolith.api.study.SimulatedStock;
import org.otolith.bundles.study.design.Changes;
import org.otolith.bundles.study.scores.CompositionScores;
import org.otolith.bundles.study.scores.Curve;
import org.otolith.bundles.study.scores.Labelled;
import org.otolith.bundles.study.scores.Totals;

/** The operating model {@code fitted}: an assessment, taken as the truth. */
@Component(service = OperatingModel.class)
public final class FittedModel implements OperatingModel {
  private static final String FACTOR = "sample_size_factor";

  @Override
  public Description description() {
    return Description.of(
        "fitted",
        "A fitted assessment is taken as the truth, and its observations are drawn anew from its"
            + " likelihoods, in the years and with the sample sizes that it had.",
        Option.path("run", "The folder of a finished run."),
        Option.path("model", "Or else a model file, which is fitted first. --data applies to it."),
        Option.choice(
                "processes",
                "Whether recruitment and the other random processes keep the course that was"
                    + " estimated, or are drawn anew in each replicate.",
                "keep",
                "draw")
            .orElse("keep"));
  }

  @Override
  public List<Option> samplingOptions() {
    return List.of(
        Option.number(FACTOR, "Multiplies the size of every sample of ages or lengths.")
            .between(1e-3, 1e3)
            .orElse(1),
        Changes.LIKELIHOOD,
        Changes.SET);
  }

  @Override
  public Simulator create(Run run, Settings settings, Map<String, Settings> designs) {
    if (settings.has("run") == settings.has("model")) {
      throw new InputException(
          settings.location(), settings.path() + " needs one of run and model, and not both");
    }
    Fit fit =
        settings.has("run")
            ? run.reopen(settings.file("run"))
            : run.fit(run.readModel(settings.file("model")), FitOptions.labelled(settings.path()));
    Convergence convergence = fit.result().convergence();
    if (!convergence.converged()) {
      throw new InputException(
          settings.location(),
          settings.path()
              + " cannot stand for the truth, since its fit did not converge: "
              + String.join(" ", convergence.reasons()));
    }
    Map<String, Specification> samplers = new LinkedHashMap<>();
    designs.forEach((name, design) -> samplers.put(name, sampler(fit, design)));
    return new Assessment(
        fit, fit.result().point(), samplers, settings.text("processes").equals("draw"));
  }

  private record Assessment(
      Fit fit, Map<String, Double> point, Map<String, Specification> samplers, boolean redrawn)
      implements Simulator {
    @Override
    public SimulatedStock draw(RandomGenerator random) {
      long seed = random.nextLong();
      Function<Specification, Evaluation> population =
          model ->
              redrawn
                  ? model.drawProcesses(point, new SplittableRandom(seed))
                  : model.evaluate(point);
      Map<String, NavigableMap<Integer, Double>> truth =
          Totals.of(population.apply(fit.specification()).estimates());
      return new SimulatedStock() {
        @Override
        public Map<String, NavigableMap<Integer, Double>> truth() {
          return truth;
        }

        @Override
        public Map<String, Double> trueValues(String design) {
          Evaluation sampled = population.apply(Objects.requireNonNull(samplers.get(design)));
          Map<String, Double> values = new LinkedHashMap<>();
          Labelled.all(sampled.parameters(), sampled.estimates())
              .forEach((label, number) -> values.put(label, number.value()));
          return values;
        }

        @Override
        public Map<Cell, Double> selectivity() {
          return Curve.cells(population.apply(fit.specification()).estimates());
        }

        @Override
        public Observations sample(String design, RandomGenerator errors) {
          Evaluation sampled = population.apply(Objects.requireNonNull(samplers.get(design)));
          return new Observations(sampled.simulate(errors), List.of());
        }
      };
    }

    @Override
    public Optional<Specification> model() {
      return Optional.of(fit.specification().withOwnWeighting());
    }
  }

  /** Returns the fitted model with a design's changes to how it is observed. */
  private static Specification sampler(Fit fit, Settings design) {
    Map<String, Double> point = fit.result().point();
    Specification model = Changes.apply(fit.specification(), design);
    Evaluation changed = model.evaluate(point);
    List<String> unknown =
        changed.parameters().stream()
            .filter(parameter -> parameter.role() != ParameterEstimate.Role.FIXED)
            .map(ParameterEstimate::label)
            .filter(label -> !point.containsKey(label))
            .limit(6)
            .toList();
    if (!unknown.isEmpty()) {
      throw new InputException(
          design.location(),
          design.path() + " must give values to what was not fitted: " + unknown);
    }
    if (!isSameStock(changed, fit.atEstimates())) {
      throw new InputException(
          design.location(),
          design.path() + " changes the population, not just how it is observed");
    }
    double factor = design.number(FACTOR);
    if (factor == 1) {
      return model;
    }
    Specification scaled = SampleSizes.scale(model, fit.result(), factor);
    if (Math.abs(information(scaled.evaluate(point)) / information(changed) - 1) < 1e-9) {
      throw new InputException(
          design.location(FACTOR),
          design.path(FACTOR)
              + " would change nothing, since this likelihood's variance does not follow the mean"
              + " sample size; give the design a likelihood with the spread that you want");
    }
    return scaled;
  }

  private static boolean isSameStock(Evaluation first, Evaluation second) {
    Map<String, NavigableMap<Integer, Double>> others = Totals.of(second.estimates());
    return Totals.of(first.estimates()).entrySet().stream()
        .allMatch(
            total ->
                total.getValue().entrySet().stream()
                    .allMatch(
                        year -> {
                          double other =
                              others
                                  .getOrDefault(total.getKey(), new TreeMap<>())
                                  .getOrDefault(year.getKey(), year.getValue());
                          return !(Math.abs(year.getValue() - other) > 1e-9 * Math.abs(other));
                        }));
  }

  private static double information(Evaluation model) {
    return model.compositionFits().stream()
        .mapToDouble(series -> StatUtils.sum(CompositionScores.effectiveSizes(series)))
        .sum();
  }
}
