package org.otolith.platform.model.fit;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Settings;
import org.otolith.platform.engine.search.Box;
import org.otolith.platform.engine.search.JointObjective;
import org.otolith.platform.engine.search.LaplaceObjective;
import org.otolith.platform.engine.search.Minimiser;
import org.otolith.platform.engine.search.Objective;
import org.otolith.platform.engine.search.Optimum;
import org.otolith.platform.engine.search.Ridges;
import org.otolith.platform.engine.tape.Replay;
import org.otolith.platform.model.build.Coordinate;

/** Looks for a recorded model's optimum: in phases, from its other starts, and with restarts. */
final class Search {
  /** The most fixed effects that a dense Hessian is formed for. */
  private static final int MAX_FIXED_EFFECTS = 5000;

  /** A curvature below this is a standard error of over 100. */
  private static final double PLATEAU = 1e-4;

  private static final double GENTLE_SLOPE = 1;

  /** An objective that is lower by less than this is the same optimum. */
  private static final double BETTER = 1e-3;

  /** Told of each step, with a way to get every variable's value. */
  interface Watcher {
    void stepped(double objective, double maxGradient, Supplier<double[]> variables);
  }

  int restarts;

  private final RecordedModel model;
  private final int[] fixed;
  private final Box box;
  private final Replay replay;
  private final Objective objective;
  private final Minimiser minimiser;
  private final int allowedRestarts;
  private final Watcher watcher;

  Search(RecordedModel model, Settings limits, Watcher watcher) {
    this.model = model;
    this.watcher = watcher;
    fixed = model.fixedEffects();
    if (fixed.length > MAX_FIXED_EFFECTS) {
      throw new InputException(
          limits.location(),
          "the model has "
              + fixed.length
              + " parameters, more than the limit of "
              + MAX_FIXED_EFFECTS
              + "; states that are integrated out do not count");
    }
    box = model.box();
    replay = new Replay(model.tape(), model.start());
    objective =
        model.randomEffects().length > 0
            ? new LaplaceObjective(replay, fixed, i -> model.coordinate(fixed[i]).phase() > 1)
            : new JointObjective(replay, fixed);
    Supplier<double[]> variables = replay::variables;
    minimiser =
        new Minimiser(
            objective,
            limits.integer("max_iterations"),
            (x, value, gradient) -> watcher.stepped(value, gradient, variables));
    allowedRestarts = limits.integer("restarts");
  }

  /** Searches from the model's start: in phases, unless that start is an earlier optimum. */
  Solution first(boolean warm) {
    if (warm || !JointStart.pays(model)) {
      return from(model.start(), !warm);
    }
    moveTo(JointStart.of(model, watcher));
    return solution(minimiser.finish(replay.get(fixed), box));
  }

  /** Returns every variable's value after a rough search of the first phase alone. */
  double[] rough() {
    approach(box.clamp(replay.get(fixed)), 1);
    return replay.variables();
  }

  /** Searches on from an earlier solution, with other sample sizes among its variables. */
  Solution resume(Solution earlier, double[] variables) {
    moveTo(variables);
    return solution(minimiser.resume(earlier.optimum(), box));
  }

  /** Returns whether the states had no mode at some of the parameters that were tried. */
  boolean lostTheMode() {
    return objective instanceof LaplaceObjective laplace && laplace.failures() > 0;
  }

  /**
   * The states can have several modes, and a search follows the one that it met first. This looks
   * for them afresh at the estimates, and searches on if that finds a better one.
   */
  Solution tryOtherMode(Solution found) {
    if (model.randomEffects().length == 0) {
      return found;
    }
    moveTo(model.start());
    double value = objective.evaluate(found.optimum().x(), new double[fixed.length]);
    Solution next =
        value < found.optimum().value() - 1e-4 ? resume(found, replay.variables()) : found;
    return next.beats(found) ? next : found;
  }

  /** Tries the other starts that the model names, each from the given solution. */
  Solution tryOtherStarts(Solution found) {
    Solution best = found;
    for (Map<String, Double> values : model.assembly().otherStarts()) {
      double[] start = found.variables().clone();
      boolean moved = false;
      for (int variable : fixed) {
        Coordinate coordinate = model.coordinate(variable);
        Double value =
            values.containsKey(coordinate.label())
                ? values.get(coordinate.label())
                : values.get(coordinate.name());
        if (value != null) {
          start[variable] = coordinate.scale().link(value);
          moved = true;
        }
      }
      Solution next = moved ? resumeAt(found, start) : found;
      best = next.beats(best) ? next : best;
    }
    return best;
  }

  /**
   * A parameter can run up to its bound before the others have settled, and be held there by a poor
   * local optimum, as a slope is at a knife edge. This searches on with those back at their starts.
   */
  Solution tryOffUpperBounds(Solution found) {
    double[] start = found.variables().clone();
    double[] original = model.start();
    for (int i = 0; i < fixed.length; i++) {
      if (found.optimum().converged() && start[fixed[i]] >= box.upper()[i]) {
        start[fixed[i]] = original[fixed[i]];
      }
    }
    if (Arrays.equals(start, found.variables())) {
      return found;
    }
    Solution next = from(start, false);
    return next.optimum().converged() && next.optimum().value() < found.optimum().value() - BETTER
        ? next
        : found;
  }

  /** Restarts until a search converges: by turns near the best point so far and near the start. */
  Solution restartIfFailed(Solution found, RandomGenerator random) {
    Solution best = found;
    for (int attempt = 0; attempt < allowedRestarts && !best.optimum().converged(); attempt++) {
      restarts++;
      boolean nearBest = attempt % 2 == 1 && Double.isFinite(best.optimum().value());
      double[] start = best.variables().clone();
      double[] original = model.start();
      for (int variable : nearBest ? new int[0] : model.randomEffects()) {
        start[variable] = original[variable];
      }
      for (int variable : fixed) {
        start[variable] =
            (nearBest ? start : original)[variable]
                + (0.1 + 0.05 * attempt) * random.nextGaussian();
      }
      Solution next = from(start, !nearBest);
      // The same level reached again is a ridge, which no further start will mend.
      boolean ridge =
          Math.abs(next.optimum().value() - best.optimum().value()) < 1e-5
              && next.optimum().maxGradient() < Optimum.GRADIENT_TOLERANCE;
      best = next.beats(best) ? next : best;
      // With random effects a search is costly, and a failure is seldom the fault of its start.
      boolean hopeless = attempt > 0 && model.randomEffects().length > 0;
      if (ridge || hopeless) {
        break;
      }
    }
    return best;
  }

  /** Takes a search that has stalled on a ridge to the bound where that ends, if it does. */
  Solution followRidges(Solution found) {
    if (found.optimum().converged()) {
      return found;
    }
    moveTo(found.variables());
    return new Ridges(objective, minimiser, box)
        .follow(found.optimum())
        .map(optimum -> new Solution(optimum, replay.variables()))
        .orElse(found);
  }

  private Solution resumeAt(Solution earlier, double[] variables) {
    moveTo(variables);
    return solution(minimiser.resume(earlier.optimum().movedTo(replay.get(fixed)), box));
  }

  private Solution from(double[] variables, boolean inPhases) {
    moveTo(variables);
    double[] x = box.clamp(replay.get(fixed));
    TreeSet<Integer> phases = new TreeSet<>();
    for (int variable : fixed) {
      phases.add(inPhases ? phase(variable) : 1);
    }
    phases.pollLast();
    for (int phase : phases) {
      x = approach(x, phase);
    }
    boolean near = (!inPhases || !phases.isEmpty()) && model.randomEffects().length == 0;
    return solution(near ? minimiser.finish(x, box) : minimiser.minimise(x, box));
  }

  /**
   * Takes the replay's state as a solution. A parameter on a plateau that reaches its bound, as an
   * error too small to matter is, goes to that bound: the optimum is there as much as anywhere.
   */
  private Solution solution(Optimum reached) {
    Optimum optimum = pastNoise(reached);
    Solution found = new Solution(optimum, replay.variables());
    if (optimum.factor().isPresent() || !(optimum.maxGradient() < Optimum.GRADIENT_TOLERANCE)) {
      return found;
    }
    double[] x = optimum.x().clone();
    Box held = box;
    for (int i = 0; i < x.length; i++) {
      double[] moved = x.clone();
      moved[i] = box.nearerBound(i, x[i]);
      boolean flat = Math.abs(optimum.hessian()[i][i]) < PLATEAU && Double.isFinite(moved[i]);
      if (flat && objective.evaluate(moved, new double[x.length]) < optimum.value() + 1e-7) {
        x = moved;
        held = held.holding(i, x[i]);
      }
    }
    if (Arrays.equals(x, optimum.x())) {
      return found;
    }
    Solution settled = new Solution(minimiser.minimise(x, held), replay.variables());
    return settled.optimum().converged() ? settled : found;
  }

  /** A search that stalls on a gentle slope may have been stopped by the error in its modes. */
  private Optimum pastNoise(Optimum optimum) {
    double slope = optimum.maxGradient();
    if (slope >= Optimum.GRADIENT_TOLERANCE
        && slope < GENTLE_SLOPE
        && objective instanceof LaplaceObjective laplace) {
      laplace.polishModes();
      return minimiser.resume(optimum, box);
    }
    return optimum;
  }

  private double[] approach(double[] x, int phase) {
    Box held = model.box();
    for (int i = 0; i < fixed.length; i++) {
      if (phase(fixed[i]) > phase) {
        held.lower()[i] = x[i];
        held.upper()[i] = x[i];
      }
    }
    return minimiser.approach(x, held);
  }

  /** Only a penalised likelihood can be drawn to a vanishing variance before the rest settles. */
  private int phase(int variable) {
    Coordinate coordinate = model.coordinate(variable);
    return model.randomEffects().length > 0 && coordinate.phase() == 2 ? 1 : coordinate.phase();
  }

  private void moveTo(double[] variables) {
    for (int variable = 0; variable < variables.length; variable++) {
      replay.set(variable, variables[variable]);
    }
    objective.accept();
    if (objective instanceof LaplaceObjective laplace) {
      laplace.startAfresh();
    }
  }
}
