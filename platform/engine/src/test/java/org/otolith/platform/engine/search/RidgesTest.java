package org.otolith.platform.engine.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.otolith.api.math.Real;
import org.otolith.platform.engine.Recorded;

class RidgesTest {
  private static final Box BOX =
      new Box(new double[] {Math.log(0.1), 0}, new double[] {Math.log(40), 100});

  /** Stops a search at its start, near a ridge in a log slope and a midpoint, and follows that. */
  private static Optional<Optimum> follow(double slope, Function<Real[], Real> function) {
    double[] start = {Math.log(slope), 50 + Math.log(4) / slope + 1e-6};
    Objective objective =
        new JointObjective(Recorded.of(start, function).replay(), Recorded.range(0, 2));
    Optimum stalled = new Minimiser(objective, 0, (x, value, gradient) -> {}).minimise(start, BOX);
    assertThat(stalled.converged()).isFalse();
    return new Ridges(objective, new Minimiser(objective, 500, (x, value, gradient) -> {}), BOX)
        .follow(stalled);
  }

  /** The selectivity at 50 is seen to be 0.2, and that at 49 to be some share. */
  private static Function<Real[], Real> seen(double at49, double weight) {
    return x ->
        selected(50, x)
            .minus(0.2)
            .square()
            .times(1e4)
            .plus(selected(49, x).minus(at49).square().times(weight));
  }

  private static Real selected(double length, Real[] x) {
    return Real.of(length).minus(x[1]).times(x[0].exp()).inverseLogit();
  }

  @Test
  void aSlopeThatRunsToAKnifeEdgeEndsOnItsBound() {
    Optimum optimum = follow(12, seen(-0.01, 1)).orElseThrow();
    assertThat(optimum.converged()).isTrue();
    assertThat(optimum.pinned()).containsExactly(true, false);
    assertThat(optimum.x())
        .containsExactly(new double[] {Math.log(40), 50 + Math.log(4) / 40}, within(1e-8));
  }

  @Test
  void aVagueSlopeWhoseBoundFitsWorseIsLeftAlone() {
    assertThat(follow(4, seen(0.25 * Math.exp(-4), 10))).isEmpty();
  }

  @Test
  void aLevelRidgeOfConfoundedCoordinatesLeadsNowhere() {
    assertThat(follow(4, x -> x[0].plus(x[1]).minus(Math.log(4) * 1.25 + 50).square())).isEmpty();
  }
}
