package org.otolith.platform.model.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.otolith.platform.engine.search.Box;
import org.otolith.platform.engine.search.JointObjective;
import org.otolith.platform.engine.search.Minimiser;
import org.otolith.platform.engine.tape.Replay;
import org.otolith.platform.model.build.Coordinate;

/**
 * A start for a large model with random effects: near the joint mode of its states and its first
 * phase's parameters. A step towards that costs one gradient, and one of the Laplace approximation
 * costs dozens.
 */
final class JointStart {
  private static final int LEAST_EDGES = 200_000;

  /** Beyond this, the dense Hessian would cost more than it saves. */
  private static final int MOST_UNKNOWNS = 1500;

  /** More states could fit some data exactly, and draw the SD of their errors to 0. */
  private static final int MOST_STATES_A_YEAR = 3;

  private static final int MOST_STEPS = 2000;

  private JointStart() {}

  static boolean pays(RecordedModel model) {
    int states = model.randomEffects().length;
    return states > 0
        && states <= MOST_STATES_A_YEAR * model.assembly().years().count()
        && states + model.fixedEffects().length <= MOST_UNKNOWNS
        && model.tape().edges() >= LEAST_EDGES
        && Arrays.stream(model.fixedEffects()).allMatch(i -> model.coordinate(i).phase() <= 2);
  }

  /** Returns every variable's value there. */
  static double[] of(RecordedModel model, Search.Watcher watcher) {
    int[] moving =
        IntStream.concat(
                Arrays.stream(model.fixedEffects())
                    .filter(i -> model.coordinate(i).phase() == 1 && !model.coordinate(i).spread()),
                Arrays.stream(model.randomEffects()))
            .toArray();
    Coordinate[] coordinates =
        Arrays.stream(moving).mapToObj(model::coordinate).toArray(Coordinate[]::new);
    Box box =
        new Box(
            Arrays.stream(coordinates).mapToDouble(Coordinate::lower).toArray(),
            Arrays.stream(coordinates).mapToDouble(Coordinate::upper).toArray());
    Replay replay = new Replay(model.tape(), model.start());
    new Minimiser(
            new JointObjective(replay, moving),
            MOST_STEPS,
            (x, value, gradient) -> watcher.stepped(value, gradient, replay::variables))
        .approach(replay.get(moving), box);
    return replay.variables();
  }
}
