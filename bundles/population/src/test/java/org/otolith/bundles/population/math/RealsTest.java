package org.otolith.bundles.population.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.BinaryOperator;
import org.junit.jupiter.api.Test;
import org.otolith.api.math.Real;

class RealsTest {
  @Test
  void sharesLeaveARestOrAreScaledDown() {
    assertThat(Real.values(Reals.withRest(Real.of(new double[] {0.2, 0.3}))))
        .containsExactly(new double[] {0.2, 0.3, 0.5}, within(1e-15));
    Real[] over = Reals.withRest(Real.of(new double[] {0.9, 0.6}));
    assertThat(Real.values(over)).containsExactly(new double[] {0.6, 0.4, 0}, within(1e-15));
    assertThat(over[2].isZero()).isTrue();
  }

  @Test
  void aLinearSystemIsSolved() {
    Real[][] matrix = {
      Real.of(new double[] {4, 1, 0}),
      Real.of(new double[] {1, 3, -1}),
      Real.of(new double[] {2, 0, 5})
    };
    assertThat(Real.values(Reals.solve(matrix, Real.of(new double[] {6, 4, 17}))))
        .containsExactly(new double[] {1, 2, 3}, within(1e-14));
  }

  @Test
  void plainAmountsAgreeWithThoseThatCouldBeRecorded() {
    double[] a = {2, 0, 0.5};
    double[] b = {-0.3, 4, 0};
    List<BinaryOperator<Amounts>> operations =
        List.of(
            Amounts::plus,
            Amounts::minus,
            Amounts::times,
            Amounts::timesExp,
            (x, y) -> x.over(y, x));
    for (BinaryOperator<Amounts> operation : operations) {
      assertThat(operation.apply(Amounts.of(a), Amounts.of(b)).values())
          .containsExactly(
              operation.apply(Amounts.of(Real.of(a)), Amounts.of(Real.of(b))).values(),
              within(1e-14));
    }
  }
}
