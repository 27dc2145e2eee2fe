package org.otolith.platform.model.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otolith.api.math.Real;
import org.otolith.api.result.ParameterEstimate.Role;
import org.otolith.platform.engine.search.ModeFinder;
import org.otolith.platform.engine.tape.Replay;
import org.otolith.platform.model.build.Blueprint;
import org.otolith.platform.model.build.Coordinate;
import org.otolith.platform.model.build.Ledger;
import org.otolith.platform.model.fit.RecordedModel;

/**
 * Finds the states with a flat prior whose likelihood levels off, which makes a posterior improper.
 *
 * <p>A mode does not show this: few old fish are caught whether their catchability is small or
 * none. So each such state is pulled far out either way, while the other states follow.
 */
final class UnboundedStates {
  /**
   * How far a state is first pulled, and how often twice as far. Most states are logs or logits.
   */
  private static final double FAR = 10;

  private static final int DOUBLINGS = 4;

  /** No chain will reach a plateau whose density is exp(-25) times that of the mode. */
  private static final double OUT_OF_REACH = 25;

  /** A state with a smaller standard error has too much data to be worth the test. */
  private static final double PRECISE = 0.1;

  /** The precisions that hold the state that is tested, and keep the others from running off. */
  private static final double PULL = 100;

  private static final double TETHER = 1 / (Blueprint.ANCHOR_SD * Blueprint.ANCHOR_SD);

  private final int[] states;
  private final int ownTerms;
  private final Replay replay;
  private final ModeFinder finder;
  private final double[] mode;
  private final double least;

  /** Adds two terms for each free state: its distance from its estimate, and half the square. */
  private UnboundedStates(RecordedModel model, List<Ledger.Declared> free) {
    states = model.randomEffects();
    ownTerms = model.assembly().ledger().terms().size();
    List<Real> terms = new ArrayList<>();
    for (Ledger.Declared each : free) {
      Real distance = each.link().minus(each.link().value());
      terms.addAll(List.of(distance, distance.square().times(0.5)));
    }
    replay = new Replay(model.tapeOf(terms, List.of()), model.start());
    for (int k = 0; k < free.size(); k++) {
      hold(k, 0, TETHER);
    }
    finder = new ModeFinder(replay);
    least = objectiveAtMode(replay.get(states));
    mode = replay.get(states);
  }

  /** Returns the processes that have any. The parameters stay at their estimates. */
  static Set<String> processes(Blueprint blueprint, Map<String, Double> estimates) {
    RecordedModel model =
        new RecordedModel(blueprint, estimates, each -> each.role() != Role.ESTIMATED);
    Ledger ledger = model.assembly().ledger();
    List<Coordinate> all =
        Arrays.stream(model.randomEffects()).mapToObj(model::coordinate).toList();
    List<Ledger.Declared> free =
        ledger.declared().stream()
            .filter(each -> ledger.isFreeState(each.coordinate()))
            .filter(each -> !blueprint.anchors().containsKey(each.coordinate().label()))
            .filter(each -> all.contains(each.coordinate()))
            .toList();
    if (free.isEmpty()) {
      return Set.of();
    }
    UnboundedStates test = new UnboundedStates(model, free);
    double[] errors =
        free.stream().mapToDouble(each -> test.error(all.indexOf(each.coordinate()))).toArray();
    Set<String> names = new HashSet<>();
    // The oldest bins come last, and are the likeliest to be unbounded.
    for (int k = errors.length - 1; k >= 0; k--) {
      String name = free.get(k).coordinate().name();
      if (!names.contains(name)
          && errors[k] > PRECISE
          && (test.levelsOff(k, -FAR) || test.levelsOff(k, FAR))) {
        names.add(name);
      }
    }
    return names;
  }

  /** Returns a state's standard error, while the Hessian is that at the mode; NaN without one. */
  private double error(int state) {
    double[] unit = new double[states.length];
    unit[state] = 1;
    return Double.isNaN(least) ? least : Math.sqrt(finder.hessian().solve(unit)[state]);
  }

  /**
   * Twice as far out, a normal density's rise is four times as high, and an exponential's twice.
   */
  private boolean levelsOff(int k, double distance) {
    boolean level = false;
    double rise = 0;
    for (int doubled = 0; doubled <= DOUBLINGS && rise < OUT_OF_REACH && !level; doubled++) {
      double nearer = rise;
      hold(k, Math.scalb(distance, doubled), PULL);
      rise = objectiveAtMode(doubled == 0 ? mode : replay.get(states)) - least;
      level = doubled > 0 && rise < OUT_OF_REACH && rise <= 1.2 * Math.max(nearer, 0) + 1e-6;
    }
    hold(k, 0, TETHER);
    return level;
  }

  private void hold(int k, double distance, double precision) {
    replay.weigh(ownTerms + 2 * k, -precision * distance);
    replay.weigh(ownTerms + 2 * k + 1, precision);
  }

  /** Returns the model's own terms at the mode of all terms, or NaN if there is none. */
  private double objectiveAtMode(double[] start) {
    finder.startAfresh();
    double sum = Double.isNaN(finder.find(start)) ? Double.NaN : 0;
    for (int term = 0; term < ownTerms; term++) {
      sum += replay.term(term);
    }
    return sum;
  }
}
