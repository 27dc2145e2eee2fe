package org.otolith.platform.engine.tape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Gamma;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.otolith.api.math.Operation;
import org.otolith.api.math.Real;
import org.otolith.platform.engine.Recorded;

class DerivativesTest {
  private static final double[] POINTS = {0.07, 0.6, 1.9, 7.3, 24};

  private static Real apply(Operation operation, Real x, Real y) {
    return switch (operation) {
      case ADD -> x.plus(y).square();
      case SUBTRACT -> x.minus(y).square();
      case MULTIPLY -> x.times(y).times(x);
      case RECIPROCAL -> x.dividedBy(y);
      case SQRT -> x.times(y).sqrt();
      case EXP -> x.minus(y).times(0.2).exp();
      case EXPM1 -> x.minus(y).times(0.2).expm1();
      case LOG -> x.plus(y).log();
      case LOG1P -> x.times(y).log1p();
      case INVERSE_LOGIT -> x.minus(y).inverseLogit();
      case SOFTPLUS -> x.minus(y).softplus();
      case TANH -> x.minus(y).tanh();
      case RAMP -> x.max(y).times(x.min(y.times(2))).plus(x.minus(y).abs());
      case LOG_GAMMA -> x.times(y).logGamma();
      case LOG_GAMMA_REMAINDER -> x.times(y).logGammaRemainder();
      case NORMAL_CDF -> x.minus(y).normalCdf();
      case GAMMA_CDF -> x.gammaCdf(y);
    };
  }

  private static Offset<Double> near(double expected) {
    return within(1e-7 + 1e-6 * Math.abs(expected));
  }

  private static List<double[]> grid() {
    List<double[]> grid = new ArrayList<>();
    for (double x : POINTS) {
      for (double y : POINTS) {
        grid.add(new double[] {x, 1.1 * y});
      }
    }
    return grid;
  }

  @ParameterizedTest
  @EnumSource(Operation.class)
  void firstAndSecondDerivativesMatchFiniteDifferences(Operation operation) {
    Recorded function = Recorded.of(new double[] {1, 2}, x -> apply(operation, x[0], x[1]));
    for (double[] at : grid()) {
      double value = function.replay().evaluate(new int[] {0, 1}, at, new double[2]);
      assertThat(value).isCloseTo(function.plain(at), within(1e-13 * (1 + Math.abs(value))));
      double[][] hessian = function.hessian(at, new int[] {0, 1});
      for (int i = 0; i < 2; i++) {
        double slope = Recorded.slope(function::plain, at, i, 1e-3 * at[i]);
        assertThat(function.gradient(at)[i]).isCloseTo(slope, near(slope));
        for (int j : new int[] {0, 1}) {
          double bend = Recorded.slope(x -> function.gradient(x)[j], at, i, 1e-3 * at[i]);
          assertThat(hessian[i][j]).isCloseTo(bend, near(bend));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"ADD", "SUBTRACT", "MULTIPLY", "GAMMA_CDF"})
  void thirdDerivativesMatchFiniteDifferences(Operation operation) {
    ToDoubleFunction<double[]> second =
        x -> {
          double value = operation.apply(x[0], 0);
          return Derivatives.second(
              operation, x[0], value, Derivatives.first(operation, x[0], value));
        };
    for (double x : POINTS) {
      double value = operation.apply(x, 0);
      double third = Derivatives.third(operation, x, value, Derivatives.first(operation, x, value));
      assertThat(third)
          .isCloseTo(Recorded.slope(second, new double[] {x}, 0, 1e-3 * x), near(third));
    }
  }

  @Test
  void theIncompleteGammaHasExactThirdDerivatives() {
    for (double[] at : grid()) {
      IncompleteGamma p = gamma(at);
      assertThat(p.value).isCloseTo(Gamma.regularizedGammaP(at[1], at[0]), within(1e-13));
      assertThat(p.dxxx)
          .isCloseTo(Recorded.slope(x -> gamma(x).dxx, at, 0, 1e-3 * at[0]), near(p.dxxx));
      assertThat(p.dxxa)
          .isCloseTo(Recorded.slope(x -> gamma(x).dxx, at, 1, 1e-3 * at[1]), near(p.dxxa));
      assertThat(p.dxaa)
          .isCloseTo(Recorded.slope(x -> gamma(x).daa, at, 0, 1e-3 * at[0]), near(p.dxaa));
      assertThat(p.daaa)
          .isCloseTo(Recorded.slope(x -> gamma(x).daa, at, 1, 1e-3 * at[1]), near(p.daaa));
    }
  }

  private static IncompleteGamma gamma(double[] at) {
    IncompleteGamma gamma = new IncompleteGamma();
    gamma.evaluateAll(at[0], at[1]);
    return gamma;
  }

  @Test
  void aSweepByLevelsAgreesWithAReplay() {
    for (Operation operation : Operation.values()) {
      Recorded function =
          Recorded.of(
              new double[] {1, 2},
              x -> {
                Real value = apply(operation, x[0], x[1]).tanh();
                Real[] operands = {value, x[0].tanh(), x[1].tanh()};
                return Recorded.expression(operands, 1).plus(value);
              });
      LevelSweep sweep = new LevelSweep(new Levels(function.tape()), function.start());
      for (double[] at : grid()) {
        double[] gradient = new double[2];
        assertThat(sweep.evaluate(new int[] {0, 1}, at, gradient))
            .isCloseTo(function.plain(at), within(1e-10));
        assertThat(gradient).containsExactly(function.gradient(at), within(1e-10));
      }
    }
  }

  @Test
  void randomExpressionsSurviveCompilation() {
    RandomGenerator random = new SplittableRandom(1);
    for (int trial = 0; trial < 100; trial++) {
      long seed = random.nextLong();
      int size = trial < 95 ? 4 : 150;
      Recorded function =
          Recorded.of(random.doubles(size).toArray(), x -> Recorded.expression(x, seed));
      double[] at = random.doubles(size).toArray();
      assertThat(function.replay().evaluate(Recorded.range(0, size), at, new double[size]))
          .isCloseTo(function.plain(at), near(function.plain(at)));
      double[][] hessian = function.hessian(at, Recorded.range(0, size));
      for (int check = 0; check < 20; check++) {
        int i = random.nextInt(size);
        int j = random.nextInt(size);
        double slope = Recorded.slope(function::plain, at, i, 1e-3);
        assertThat(function.gradient(at)[i]).isCloseTo(slope, near(slope));
        assertThat(hessian[i][j])
            .isCloseTo(
                Recorded.slope(x -> function.gradient(x)[j], at, i, 1e-3), near(hessian[i][j]));
      }
    }
  }

  @Test
  void theLevelSweepDifferentiatesALongDotProduct() {
    double[] at = new SplittableRandom(2).doubles(20).toArray();
    Recorded function =
        Recorded.of(
            at,
            x ->
                Real.dot(Arrays.copyOfRange(x, 0, 12), Arrays.copyOfRange(x, 8, 20))
                    .plus(x[3].times(2))
                    .log());
    double[] gradient = new double[at.length];
    double value =
        new LevelSweep(new Levels(function.tape()), at)
            .evaluate(Recorded.range(0, at.length), at, gradient);
    assertThat(value).isCloseTo(function.plain(at), within(1e-14));
    assertThat(gradient).containsExactly(function.gradient(at), within(1e-14));
  }

  /** The rows overlap each other and the vectors, one of which is recorded before them. */
  @Test
  void theLevelSweepMultipliesAMatrixByVectors() {
    int width = 9;
    double[] at = new SplittableRandom(3).doubles(width + 6).toArray();
    Recorded function =
        Recorded.of(
            at,
            x -> {
              Real[] matrix = Arrays.stream(x).map(Real::tanh).toArray(Real[]::new);
              Real[] later = Arrays.stream(x, 0, width).map(Real::exp).toArray(Real[]::new);
              Real sum = Real.ZERO;
              for (Real[] vector :
                  List.of(Arrays.copyOf(x, width), Arrays.copyOf(matrix, width), later)) {
                for (int row = 0; row < 6; row++) {
                  Real product = Real.dot(Arrays.copyOfRange(matrix, row, row + width), vector);
                  sum = sum.plus(product.log().times(row + 1));
                }
              }
              return sum;
            });
    Levels levels = new Levels(function.tape());
    assertThat(levels.batches)
        .extracting(Levels.Batch::kind)
        .contains(Levels.Kind.DOT)
        .filteredOn(Levels.Kind.FOUR_DOTS::equals)
        .hasSize(3);
    double[] gradient = new double[at.length];
    assertThat(new LevelSweep(levels, at).evaluate(Recorded.range(0, at.length), at, gradient))
        .isCloseTo(function.plain(at), within(1e-11));
    for (int i = 0; i < at.length; i++) {
      assertThat(gradient[i]).isCloseTo(Recorded.slope(function::plain, at, i, 1e-3), within(1e-6));
    }
  }

  @Test
  void aDotProductIsOneNodeAndDeadCodeIsNone() {
    Recorded function =
        Recorded.of(
            new double[] {1, 2, 3},
            x -> {
              assertThat(x[0].exp().log1p().isConstant()).isFalse();
              return Real.dot(x, x).times(2).plus(x[1].exp().log());
            });
    assertThat(function.tape().nodes()).isEqualTo(4);
  }

  @Test
  void aNumberFromAnotherRecordingIsRefused() {
    Real stale = new Recording().variable(1);
    assertThatThrownBy(() -> new Recording().variable(2).plus(stale))
        .hasMessageContaining("another recording");
  }
}
