package org.otolith.platform.model.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.otolith.api.event.Event;
import org.otolith.api.event.Events;
import org.otolith.api.input.InputException;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.platform.model.ModelSpecification;
import org.otolith.platform.model.build.Fallback;

/** Takes one fit from its specification to its result. */
public final class Fitter {
  private final Events events;
  private final long seed;
  private final FitOptions options;
  private final ConcurrentLinkedQueue<String> swapRequests = new ConcurrentLinkedQueue<>();
  private final List<String> notes = new ArrayList<>();
  private int iterations;

  /** Ends a search so that another model can go on from the same point. */
  private static final class Swap extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient ModelSpecification model;
    final transient Map<String, Double> point;

    Swap(ModelSpecification model, Map<String, Double> point) {
      super(null, null, false, false);
      this.model = model;
      this.point = point;
    }
  }

  public Fitter(Events events, long seed, FitOptions options) {
    this.events = events;
    this.seed = seed;
    this.options = options;
  }

  public Fit fit(ModelSpecification specification) {
    Events.Subscription swaps =
        events.subscribe(
            Event.SwapRequested.class, request -> swapRequests.add(request.likelihood()));
    try (swaps) {
      ModelSpecification model = specification;
      Map<String, Double> start = options.start();
      while (true) {
        try {
          return fit(model, start);
        } catch (Swap swap) {
          model = swap.model;
          start = swap.point;
        }
      }
    }
  }

  /** A model on tape, and the best that its search has found. */
  private record Attempt(
      ModelSpecification specification, RecordedModel model, Search search, Solution solution) {
    boolean converged() {
      return solution.optimum().converged();
    }
  }

  private Fit fit(ModelSpecification specification, Map<String, Double> start) {
    // A swap may come early in a search, when the later phases are still needed.
    Attempt attempt = attempt(specification, start, options.warm() && notes.isEmpty());
    if (!attempt.converged() && options.restarts()) {
      attempt = amended(attempt);
    }
    Search search = attempt.search;
    Reweighter reweighter =
        new Reweighter(events, options.label(), attempt.specification, attempt.model);
    Solution solution =
        reweighter.settle(
            attempt.solution,
            (earlier, variables) -> rescue(search, search.resume(earlier, variables)));
    return new ModelFit(
        attempt.model,
        solution,
        reweighter,
        new ModelFit.Course(iterations, search.restarts, notes, seed, options.standardErrors()));
  }

  /** Tries the model's fallbacks, and then priors on its free states, until one converges. */
  private Attempt amended(Attempt failed) {
    List<Fallback> fallbacks = failed.model.assembly().fallbacks();
    Attempt other = failed;
    if (!fallbacks.isEmpty()) {
      ModelSpecification changed = failed.specification;
      for (Fallback each : fallbacks) {
        changed = changed.with(each.key(), each.yaml());
      }
      other = attempt(changed, Map.of(), false);
    }
    if (!other.converged() && other.search.lostTheMode()) {
      other =
          other
              .specification
              .anchored()
              .map(anchored -> attempt(anchored, Map.of(), false))
              .orElse(other);
    }
    if (!other.converged()) {
      return failed;
    }
    fallbacks.forEach(each -> notes.add(each.warning()));
    return other;
  }

  private Attempt attempt(
      ModelSpecification specification, Map<String, Double> start, boolean warm) {
    events.checkCancelled();
    RecordedModel model =
        new RecordedModel(specification.toFit(), warm ? start : pilotStart(specification, start));
    Search search = search(specification, model);
    Solution solution = search.first(warm);
    if (options.restarts() && Double.isFinite(solution.optimum().value())) {
      solution = search.tryOtherStarts(warm ? solution : search.tryOtherMode(solution));
      solution = warm ? solution : search.tryOffUpperBounds(solution);
    }
    return new Attempt(specification, model, search, rescue(search, solution));
  }

  /** Following ridges can cost twenty refits, so the barest fits, as in a closed loop, do not. */
  private Solution rescue(Search search, Solution found) {
    if (options.restarts()) {
      return search.followRidges(search.restartIfFailed(found, new SplittableRandom(seed)));
    }
    return options.standardErrors() ? search.followRidges(found) : found;
  }

  private Map<String, Double> pilotStart(
      ModelSpecification specification, Map<String, Double> start) {
    Optional<ModelSpecification> pilot = specification.pilot();
    if (pilot.isEmpty()) {
      return start;
    }
    RecordedModel model = new RecordedModel(pilot.get().blueprint(), start);
    return model.point(search(specification, model).rough());
  }

  private Search search(ModelSpecification specification, RecordedModel model) {
    return new Search(
        model,
        specification.settings().child("search"),
        (objective, maxGradient, variables) -> {
          events.post(new Event.Iteration(options.label(), ++iterations, objective, maxGradient));
          events.checkCancelled();
          for (String id = swapRequests.poll(); id != null; id = swapRequests.poll()) {
            swap(specification, id, model.point(variables.get()));
          }
        });
  }

  /** Swaps the likelihood, unless the model cannot take it: then the fit goes on as it was. */
  private void swap(
      ModelSpecification specification, String likelihood, Map<String, Double> point) {
    ModelSpecification swapped;
    try {
      swapped = specification.withLikelihood(likelihood);
      swapped.evaluate(point);
    } catch (InputException e) {
      events.post(new Event.Warning("The likelihood was not swapped: " + e.getMessage()));
      return;
    }
    notes.add("The composition likelihood was swapped to " + likelihood + " during the fit.");
    events.post(new Event.LikelihoodSwapped(options.label(), likelihood));
    throw new Swap(swapped, point);
  }
}
