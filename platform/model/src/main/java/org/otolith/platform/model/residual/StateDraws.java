package org.otolith.platform.model.residual;

import java.util.Map;
import java.util.random.RandomGenerator;
import org.otolith.api.math.Draws;
import org.otolith.api.result.ParameterEstimate.Role;
import org.otolith.platform.engine.search.ModeFinder;
import org.otolith.platform.engine.tape.Kernels;
import org.otolith.platform.engine.tape.Replay;
import org.otolith.platform.model.ModelSpecification;
import org.otolith.platform.model.fit.RecordedModel;

/** The normal approximation to the states, penalised or integrated, given the other estimates. */
public final class StateDraws {
  private final RecordedModel model;

  public StateDraws(ModelSpecification specification, Map<String, Double> estimates) {
    model =
        new RecordedModel(
            specification.blueprint(),
            estimates,
            coordinate -> coordinate.role() != Role.ESTIMATED);
  }

  /** Returns a point with the states drawn, and all else as estimated. */
  public Map<String, Double> draw(RandomGenerator random) {
    Replay replay = new Replay(model.tape(), model.start());
    ModeFinder finder = new ModeFinder(replay);
    int[] states = model.randomEffects();
    if (Double.isNaN(finder.find(replay.get(states)))) {
      throw new IllegalStateException("the states have no single most likely value");
    }
    double[] drawn = finder.hessian().colour(Draws.normals(random, states.length));
    Kernels.add(1, replay.get(states), drawn, 0, drawn.length);
    replay.set(states, drawn);
    return model.point(replay.variables());
  }
}
