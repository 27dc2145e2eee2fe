package org.otolith.platform.engine.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.otolith.api.math.Real;
import org.otolith.platform.engine.Recorded;
import org.otolith.platform.engine.search.FlatDirections.Finding;
import org.otolith.platform.engine.search.FlatDirections.Kind;

class MinimiserTest {
  private static Optimum minimise(double[] start, Box box, Function<Real[], Real> function) {
    Objective objective =
        new JointObjective(Recorded.of(start, function).replay(), Recorded.range(0, start.length));
    return new Minimiser(objective, 5000, (x, value, gradient) -> {}).minimise(start, box);
  }

  @Test
  void followsRosenbrocksValley() {
    double[] start = new double[30];
    Arrays.setAll(start, i -> i % 2 == 0 ? -1.2 : 1);
    Optimum optimum =
        minimise(
            start,
            Box.unbounded(30),
            x -> {
              Real sum = Real.ZERO;
              for (int i = 0; i < x.length; i += 2) {
                sum =
                    sum.plus(x[i + 1].minus(x[i].square()).square().times(100))
                        .plus(x[i].complement().square());
              }
              return sum;
            });
    assertThat(optimum.converged()).isTrue();
    assertThat(Arrays.stream(optimum.x()))
        .allSatisfy(x -> assertThat(x).isCloseTo(1, within(1e-5)));
  }

  @Test
  void aNormalSampleHasItsClosedFormEstimatesAndErrors() {
    double[] y = {3.1, 4.7, 2.2, 5.9, 4.4, 3.8, 6.1};
    Optimum optimum =
        minimise(
            new double[] {-20, 2},
            Box.unbounded(2),
            x ->
                Real.sum(
                    Arrays.stream(y)
                        .mapToObj(each -> Real.of(each).normalNll(x[0], x[1].exp()))
                        .toArray(Real[]::new)));
    double mean = Arrays.stream(y).average().orElseThrow();
    double variance =
        Arrays.stream(y).map(each -> (each - mean) * (each - mean)).average().orElseThrow();
    assertThat(optimum.x())
        .containsExactly(new double[] {mean, 0.5 * Math.log(variance)}, within(1e-6));
    Recorded outputs =
        Recorded.of(
            optimum.x(), new int[] {-1, -1}, x -> List.of(), x -> List.of(x[0], x[1].exp()));
    assertThat(
            OutputErrors.of(outputs.replay(), new int[] {0, 1}, optimum.covarianceFactor())
                .variances())
        .containsExactly(
            new double[] {variance / y.length, variance / (2 * y.length)}, within(1e-5));
  }

  @Test
  void stopsOnABoundAndTakesItAsKnown() {
    Box box = new Box(new double[] {-5, 2}, new double[] {5, 9});
    Optimum optimum =
        minimise(new double[] {0, 7}, box, x -> x[0].minus(x[1]).square().plus(x[1].square()));
    assertThat(optimum.converged()).isTrue();
    assertThat(optimum.x()).containsExactly(new double[] {2, 2}, within(1e-7));
    assertThat(optimum.pinned()).containsExactly(false, true);
    assertThat(optimum.covarianceFactor()[0][0]).isCloseTo(Math.sqrt(0.5), within(1e-9));
    assertThat(optimum.covarianceFactor()[1]).containsOnly(0);
  }

  @Test
  void namesConfoundedAndIgnoredCoordinates() {
    Optimum optimum =
        minimise(
            new double[] {0.3, 2, 1, 4},
            Box.unbounded(4),
            x -> x[0].exp().times(x[2]).minus(3).square().plus(x[1].square()));
    assertThat(optimum.converged()).isFalse();
    List<Finding> findings = FlatDirections.of(optimum.hessian());
    assertThat(findings).extracting(Finding::kind).containsExactly(Kind.IGNORED, Kind.CONFOUNDED);
    assertThat(findings.get(0).coordinates()).containsExactly(3);
    assertThat(findings.get(1).coordinates()).containsExactlyInAnyOrder(0, 2);
  }

  @Test
  void anUndefinedStartHasNotConverged() {
    Optimum optimum = minimise(new double[] {-1}, Box.unbounded(1), x -> x[0].log());
    assertThat(optimum.converged()).isFalse();
    assertThat(optimum.value()).isNaN();
  }
}
