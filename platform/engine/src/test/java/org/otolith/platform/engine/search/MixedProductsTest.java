package org.otolith.platform.engine.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.api.math.Real;
import org.otolith.platform.engine.tape.Recording;
import org.otolith.platform.engine.tape.Replay;
import org.otolith.platform.engine.tape.Tape;

class MixedProductsTest {
  /** For p ((2 + a) u^2 - 4 u + 2), the marginal is p (2 - 4 / (2 + a)) + ln(p (2 + a)) / 2. */
  @Test
  void aSumOfProductsWithAndWithoutFixedEffectsHasAnExactGradient() {
    Recording recording = new Recording();
    Real p = recording.variable(2);
    Real a = recording.variable(3);
    Real u = recording.variable(0.1);
    Real shifted = u.minus(1);
    Real distance = shifted.times(u.minus(2)).plus(a.times(u.square())).plus(shifted.times(u));
    int[] stages = {Tape.NO_STAGE, Tape.NO_STAGE, 0};
    Tape tape = recording.compile(List.of(p.times(distance)), List.of(), stages);
    double[] gradient = new double[2];
    new LaplaceObjective(new Replay(tape, new double[] {2, 3, 0.1}), new int[] {0, 1})
        .evaluate(new double[] {2, 3}, gradient);
    assertThat(gradient)
        .containsExactly(new double[] {2 - 4 / 5.0 + 1 / 4.0, 8 / 25.0 + 1 / 10.0}, within(1e-9));
  }
}
