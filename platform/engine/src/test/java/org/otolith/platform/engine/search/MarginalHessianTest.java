package org.otolith.platform.engine.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.otolith.platform.engine.Recorded.range;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.math.Real;
import org.otolith.platform.engine.Recorded;
import org.otolith.platform.engine.tape.Replay;
import org.otolith.platform.engine.tape.Tape;

class MarginalHessianTest {
  private static final int YEARS = 24;
  private static final int[] FIXED = range(0, YEARS + 1);

  /** A log F for each year and a log SD, and then a log stock for each year, seen by its catch. */
  private static Recorded stock(double sd) {
    double[] start = new double[FIXED.length + YEARS];
    Arrays.setAll(start, i -> i < YEARS ? -1 + 0.3 * Math.sin(i) : i == YEARS ? Math.log(sd) : 0);
    int[] stages =
        IntStream.range(-FIXED.length, YEARS).map(t -> Math.max(t, Tape.NO_STAGE)).toArray();
    return Recorded.of(
        start,
        stages,
        x -> {
          List<Real> terms = new ArrayList<>();
          Real expected = Real.ZERO;
          for (int t = 0; t < YEARS; t++) {
            Real state = x[FIXED.length + t];
            terms.add(state.normalNll(expected, x[YEARS].exp()));
            Real caught = state.plus(x[t]).exp();
            terms.add(caught.times(20).minus(caught.log().times(6 + t % 4)));
            expected = state.exp().times(x[t].exp().negate().exp()).plus(0.3).log();
          }
          return terms;
        },
        x -> List.of());
  }

  private static Optional<double[][]> quick(Recorded model) {
    Replay replay = model.replay();
    LaplaceObjective laplace = new LaplaceObjective(replay, FIXED);
    assertThat(laplace.evaluate(replay.get(FIXED), new double[FIXED.length])).isFinite();
    return new MarginalHessian(replay, FIXED, laplace.effectsHessian()).whole(laplace.covariance());
  }

  private static void assertIsTheSlopeOfTheGradient(
      double[][] hessian, Recorded model, double tolerance) {
    LaplaceObjective laplace = new LaplaceObjective(model.replay(), FIXED);
    laplace.polishModes();
    double[] gradient = new double[FIXED.length];
    for (int i : new int[] {0, 11, YEARS}) {
      for (int j : new int[] {0, 10, 11, YEARS}) {
        double slope =
            Recorded.slope(
                at -> {
                  laplace.evaluate(at, gradient);
                  return gradient[j];
                },
                Arrays.copyOf(model.start(), FIXED.length),
                i,
                1e-2);
        assertThat(hessian[i][j]).as("%d, %d", i, j).isCloseTo(slope, within(tolerance));
      }
    }
  }

  @Test
  void itsTwoPartsAddUpToTheSlopeOfTheGradient() {
    assertIsTheSlopeOfTheGradient(quick(stock(0.3)).orElseThrow(), stock(0.3), 1e-5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-4, 1e-5})
  void theHessianHoldsBesideATinySd(double sd) {
    Recorded model = stock(sd);
    Replay replay = model.replay();
    LaplaceObjective laplace = new LaplaceObjective(replay, FIXED);
    laplace.polishModes();
    double[] x = replay.get(FIXED);
    laplace.evaluate(x, new double[x.length]);
    laplace.accept();
    assertIsTheSlopeOfTheGradient(laplace.hessian(x), model, 1e-3);
  }
}
