package org.otolith.platform.engine.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.otolith.api.math.Real;
import org.otolith.platform.engine.Recorded;

class PlateausTest {
  private static final Box BOX = Box.unbounded(2);

  private Optimum optimum;

  /** Examines a function of two variables whose minimum is at the origin. */
  private Plateaus of(Function<Real[], Real> function) {
    Objective objective =
        new JointObjective(Recorded.of(new double[2], function).replay(), new int[] {0, 1});
    optimum = new Minimiser(objective, 100, (x, value, slope) -> {}).minimise(new double[2], BOX);
    return new Plateaus(objective, optimum, BOX, i -> true);
  }

  private void assertUnchanged(Plateaus plateaus) {
    for (double[] z : new double[][] {{2, -1}, {-3, 0.5}, {0, 2.5}}) {
      assertThat(plateaus.draw(z))
          .containsExactly(optimum.factor().orElseThrow().colour(z), within(1e-9));
    }
  }

  @Test
  void aDrawTowardsACliffIsAsLikelyAsItsNormalDeviate() {
    // exp(x0) is normal about 1 with SD 20: x0 has a plateau below and a cliff above.
    Plateaus plateaus = of(x -> x[0].expm1().dividedBy(20).square().plus(x[1].square()).times(0.5));
    for (double z : new double[] {1, 2, 3}) {
      double[] up = plateaus.draw(new double[] {z, 0.7});
      assertThat(Math.expm1(up[0]) / 20).isCloseTo(z, within(0.1));
      assertThat(up[1]).isCloseTo(0.7, within(1e-9));
      assertThat(plateaus.draw(new double[] {-z, 0})[0]).isCloseTo(-20 * z, within(1e-6));
    }
  }

  @Test
  void aParameterOfWhichTheDataSayNothingStaysAtItsEstimate() {
    Plateaus plateaus =
        of(x -> x[0].expm1().dividedBy(1e3).square().plus(x[1].square()).times(0.5));
    for (double z : new double[] {-2, 2}) {
      assertThat(plateaus.draw(new double[] {z, 0.7}))
          .containsExactly(new double[] {0, 0.7}, within(1e-9));
    }
  }

  @Test
  void drawsFromAQuadraticStayNormal() {
    assertUnchanged(of(x -> x[0].minus(x[1]).square().plus(x[1].square()).times(0.05)));
  }

  @Test
  void aCurvedRidgeKeepsItsLength() {
    assertUnchanged(of(x -> x[0].minus(x[1].expm1()).times(20).square().plus(x[1].square())));
  }
}
