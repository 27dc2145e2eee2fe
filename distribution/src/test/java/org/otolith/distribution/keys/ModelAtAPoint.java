package org.otolith.distribution.keys;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.otolith.api.math.Real;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Population;
import org.otolith.api.result.ParameterEstimate.Role;
import org.otolith.api.run.Specification;
import org.otolith.platform.model.ModelSpecification;
import org.otolith.platform.model.build.Assembly;
import org.otolith.platform.model.build.CompositionObservations;
import org.otolith.platform.model.build.Coordinate;
import org.otolith.platform.model.build.Term;

/**
 * A model whose result is all that its fit depends on: the coordinates to search, the objective and
 * the reported quantities near the start, and the sample sizes that would come next. Labels are
 * left out, since a new name for the same numbers is no effect.
 */
final class ModelAtAPoint implements KeyWalk.Subject {
  private final ModelSpecification model;
  private KeyWalk.@Nullable Outcome outcome;

  ModelAtAPoint(Specification model) {
    this.model = (ModelSpecification) model;
  }

  @Override
  public KeyWalk.Subject with(String path, String yaml) {
    return new ModelAtAPoint(model.with(path, yaml));
  }

  @Override
  public Settings settings() {
    return model.settings();
  }

  @Override
  public KeyWalk.Outcome run() {
    if (outcome == null) {
      outcome = evaluate();
    }
    return outcome;
  }

  private KeyWalk.Outcome evaluate() {
    List<Object> numbers = new ArrayList<>();
    List<Object> extras = new ArrayList<>(List.of(model.name(), settings().yaml("units")));
    Assembly build = Assembly.build(model.blueprint(), each -> offStart(each, numbers, extras));
    for (Term term : build.ledger().terms()) {
      (term.kind() == Term.Kind.PRIOR ? extras : numbers).add((float) term.value().value());
    }
    Set<Float> reported = new TreeSet<>();
    build.ledger().derived().forEach(each -> reported.add((float) each.value().value()));
    extras.add(reported);
    for (CompositionObservations series : build.compositions()) {
      series
          .iterativeScheme()
          .map(scheme -> scheme.revise(series.settings().child("weighting"), series.result()))
          .ifPresent(revision -> numbers.add(floats(revision.sizes())));
    }
    build.view(Population.class).ifPresent(view -> forForecasts(view, extras));
    return new KeyWalk.Outcome(numbers, extras, model.keys().warnings());
  }

  private static Real offStart(Coordinate coordinate, List<Object> numbers, List<Object> extras) {
    numbers.add(List.of(coordinate.role(), coordinate.phase()));
    double step = 0.02 + 0.01 * Math.sin(numbers.size());
    if (coordinate.role() != Role.ESTIMATED) {
      // A state starts from whatever hint there is, even from a value that cannot fix it.
      extras.add((float) coordinate.start());
      return Real.of(step - 1);
    }
    numbers.add(floats(coordinate.start(), coordinate.lower(), coordinate.upper()));
    return Real.of(
        coordinate.start() + (coordinate.start() + step < coordinate.upper() ? step : -step));
  }

  /** Adds what forecasts and reference points take from a model, beyond its reported quantities. */
  private static void forForecasts(Population view, List<Object> extras) {
    int year = view.years().last();
    Population.Spawning spawners = view.recruitment().spawners();
    extras.add(floats(view.maturity().at(year, 0)));
    extras.add(floats(spawners.output().at(year, 0)));
    extras.add(floats(view.maturity().at(year, view.sexCount() - 1)));
    extras.add(floats(spawners.fBefore().at(year, 0)));
    for (Population.Fleet fleet : view.fleets()) {
      if (fleet.fishes()) {
        extras.add(floats(fleet.weight().at(year, 0)));
      }
    }
  }

  /** Single precision hides the rounding of a value that went through its scale and back. */
  private static List<Float> floats(double... values) {
    return Arrays.stream(values).mapToObj(value -> (float) value).toList();
  }
}
