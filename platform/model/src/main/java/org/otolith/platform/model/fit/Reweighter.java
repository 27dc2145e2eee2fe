package org.otolith.platform.model.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.otolith.api.event.Event;
import org.otolith.api.event.Events;
import org.otolith.api.likelihood.WeightingScheme.Revision;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.Reweighting;
import org.otolith.platform.engine.tape.Kernels;
import org.otolith.platform.model.ModelEvaluation;
import org.otolith.platform.model.ModelSpecification;
import org.otolith.platform.model.build.CompositionObservations;

/**
 * Iterative weighting. Each converged fit is posted on the bus, the schemes' answers come back over
 * it, and the next fit starts warm on the same tape.
 */
final class Reweighter {
  private final Events events;
  private final String label;
  private final ModelSpecification original;
  private final RecordedModel model;
  private final List<CompositionObservations> revisable = new ArrayList<>();
  private final StoppingRule rule;
  private final List<Reweighting.Round> rounds = new ArrayList<>();
  private ModelSpecification specification;
  private @Nullable ModelEvaluation evaluation;
  private List<CompositionFit> fits = List.of();
  private Optional<Reweighting> history = Optional.empty();

  Reweighter(Events events, String label, ModelSpecification specification, RecordedModel model) {
    this.events = events;
    this.label = label;
    this.model = model;
    this.specification = specification;
    original = specification;
    rule = new StoppingRule(specification.settings().child("reweighting"));
    for (CompositionObservations series : model.assembly().compositions()) {
      if (series.iterativeScheme().isPresent()) {
        revisable.add(series);
      }
    }
  }

  /** Refits until the sample sizes settle or cannot, and returns the last solution. */
  Solution settle(Solution first, BiFunction<Solution, double[], Solution> refit) {
    Solution solution = first;
    while (true) {
      evaluate(solution);
      Map<String, Revision> implied = solution.optimum().converged() ? consult(solution) : Map.of();
      if (revisable.isEmpty()) {
        return solution;
      }
      Map<String, double[]> used = new LinkedHashMap<>();
      double[] variables = solution.variables().clone();
      for (CompositionObservations series : revisable) {
        int[] sizes = model.sampleSizes(series.id());
        used.put(series.id().path(), Kernels.gather(variables, sizes, new double[sizes.length]));
        Revision revision = implied.get(series.id().path());
        for (int i = 0; revision != null && i < sizes.length; i++) {
          variables[sizes[i]] = revision.sizes()[i];
        }
      }
      rounds.add(new Reweighting.Round(solution.optimum().value(), used, implied));
      history = rule.judge(rounds, fits);
      if (history.isPresent()) {
        return solution;
      }
      solution = refit.apply(solution, variables);
    }
  }

  /** Returns the model with the sample sizes of the last fit. */
  ModelSpecification specification() {
    return specification;
  }

  ModelEvaluation evaluation() {
    return Objects.requireNonNull(evaluation);
  }

  List<CompositionFit> compositionFits() {
    return fits;
  }

  Optional<Reweighting> history() {
    return history;
  }

  private void evaluate(Solution solution) {
    Map<String, NavigableMap<Integer, Double>> sizes = new HashMap<>();
    for (CompositionObservations series : revisable) {
      NavigableMap<Integer, Double> byYear = new TreeMap<>();
      int[] variables = model.sampleSizes(series.id());
      for (int i = 0; i < variables.length; i++) {
        byYear.put(
            series.observations().get(i).sample().year(), solution.variables()[variables[i]]);
      }
      sizes.put(series.id().path(), byYear);
    }
    specification = original.withSampleSizes(sizes);
    evaluation = specification.atEstimates(model.assembly(), model.point(solution.variables()));
    fits = evaluation.compositionFits();
  }

  /** Posts the fit and returns the answers, in the order of the series whoever answered first. */
  private Map<String, Revision> consult(Solution solution) {
    Map<String, Revision> answers = new ConcurrentHashMap<>();
    List<RuntimeException> failures = new CopyOnWriteArrayList<>();
    Events.Subscription schemes =
        events.subscribe(Event.FitConverged.class, fit -> answer(fit, failures));
    Events.Subscription listener =
        events.subscribe(
            Event.WeightsRevised.class,
            answer -> {
              if (answer.fit().equals(label)) {
                answers.put(answer.series().path(), answer.revision());
              }
            });
    try (schemes;
        listener) {
      events.post(new Event.FitConverged(label, solution.optimum().value(), fits));
    }
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
    Map<String, Revision> ordered = new LinkedHashMap<>();
    for (CompositionObservations series : revisable) {
      Revision revision = answers.get(series.id().path());
      if (revision == null || revision.sizes().length != series.observations().size()) {
        throw new IllegalStateException(
            "the weighting of " + series.id().path() + " gave no size for some sample");
      }
      ordered.put(series.id().path(), revision);
    }
    return ordered;
  }

  /** Stands on the bus for the schemes. A failure is kept, since it must fail the fit. */
  private void answer(Event.FitConverged event, List<RuntimeException> failures) {
    for (CompositionObservations series :
        event.fit().equals(label) ? revisable : List.<CompositionObservations>of()) {
      for (CompositionFit fit : event.compositions()) {
        if (fit.series().path().equals(series.id().path())) {
          try {
            Revision revision =
                series
                    .iterativeScheme()
                    .orElseThrow()
                    .revise(series.settings().child("weighting"), fit);
            events.post(new Event.WeightsRevised(label, series.id(), revision));
          } catch (RuntimeException e) {
            failures.add(e);
          }
        }
      }
    }
  }
}
