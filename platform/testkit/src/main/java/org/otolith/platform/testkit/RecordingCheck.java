package org.otolith.platform.testkit;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otolith.api.math.Real;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Specification;
import org.otolith.platform.engine.tape.Replay;
import org.otolith.platform.model.ModelSpecification;
import org.otolith.platform.model.build.Coordinate;
import org.otolith.platform.model.fit.RecordedModel;

/** Compares a model, as it was recorded at its start, with the same model worked out afresh. */
final class RecordingCheck {
  private static final int DIRECTIONS = 4;

  private RecordingCheck() {}

  /**
   * Asserts that the objective and its slopes along random directions agree, away from the start.
   */
  static void assertExact(Specification model) {
    RecordedModel recorded = new RecordedModel(((ModelSpecification) model).blueprint(), Map.of());
    int[] moving =
        IntStream.concat(
                IntStream.of(recorded.fixedEffects()), IntStream.of(recorded.randomEffects()))
            .toArray();
    RandomGenerator random = new SplittableRandom(1);
    double[] point = recorded.start();
    double[][] directions = new double[DIRECTIONS][point.length];
    for (int variable : moving) {
      Coordinate coordinate = recorded.coordinate(variable);
      double reach = 0.2 * Math.min(1, coordinate.upper() - coordinate.lower());
      double lowest = Math.max(point[variable] - reach, coordinate.lower() + 0.01 * reach);
      double highest = Math.min(point[variable] + reach, coordinate.upper() - 0.01 * reach);
      point[variable] = random.nextDouble(lowest, highest);
      for (double[] direction : directions) {
        direction[variable] = reach * random.nextGaussian();
      }
    }
    int[] all = IntStream.range(0, point.length).toArray();
    double[] gradient = new double[point.length];
    double value = new Replay(recorded.tape(), point).evaluate(all, point, gradient);
    double[] slopes =
        Arrays.stream(directions)
            .mapToDouble(direction -> Real.dot(Real.of(gradient), direction).value())
            .toArray();
    new Differentiated(value, slopes)
        .assertMatches(
            new double[DIRECTIONS],
            steps -> {
              double[] moved = point.clone();
              for (int d = 0; d < DIRECTIONS; d++) {
                for (int variable : moving) {
                  moved[variable] += steps[d] * directions[d][variable];
                }
              }
              return objective(model.evaluate(recorded.point(moved)));
            });
  }

  static double objective(Evaluation evaluation) {
    return evaluation.components().values().stream().mapToDouble(Double::doubleValue).sum();
  }
}
