package org.otolith.platform.engine.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otolith.platform.engine.Recorded.range;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.otolith.api.math.Real;
import org.otolith.platform.engine.Recorded;
import org.otolith.platform.engine.tape.Replay;
import org.otolith.platform.engine.tape.Tape;

class LaplaceTest {
  private static final int FIXED = 3;
  private static final int[] THETA = range(0, FIXED);

  /**
   * A non-linear chain with a hidden stock, lagged terms, and sometimes no order to its effects.
   */
  private record RandomModel(long seed, int steps, int each) {
    static RandomModel of(int seed) {
      return new RandomModel(seed, 2 + seed % 5, 1 + seed % 3);
    }

    int size() {
      return FIXED + steps * each;
    }

    Recorded record(Function<Real[], Real> extraTerm) {
      int[] stages = new int[size()];
      Arrays.setAll(
          stages,
          i ->
              i < FIXED
                  ? Tape.NO_STAGE
                  : seed % 4 == 3 ? 0 : (i - FIXED) / each * (seed % 4 == 2 ? 2 : 1));
      double[] start = new SplittableRandom(seed).doubles(size(), -0.3, 0.3).toArray();
      return Recorded.of(
          start,
          stages,
          x -> Stream.concat(terms(x).stream(), Stream.of(extraTerm.apply(x))).toList(),
          x -> List.of(output(x)));
    }

    Real output(Real[] x) {
      return x[FIXED].times(x[0].exp()).plus(x[size() - 1]).exp();
    }

    List<Real> terms(Real[] x) {
      RandomGenerator random = new SplittableRandom(seed);
      List<Real> terms = new ArrayList<>();
      Real stock = x[2].exp();
      for (int i = FIXED; i < size(); i++) {
        Real earlier = i < FIXED + each ? Real.ZERO : x[FIXED + random.nextInt(i - FIXED)];
        terms.add(x[i].normalNll(earlier.tanh().times(x[1].tanh()), x[0].exp().times(0.4)));
        stock = stock.times(x[i].exp().times(-0.3).exp()).plus(x[i].softplus());
        terms.add(stock.log().normalNll(Real.of(0.5 + 0.3 * random.nextGaussian()), Real.of(0.5)));
        terms.add(stock.gammaCdf(x[i].plus(x[1]).exp()).plus(stock.sqrt().logGamma()).times(0.3));
        terms.add(x[i].times(x[2]).normalCdf().dividedBy(stock));
      }
      return terms;
    }
  }

  private static double laplace(Recorded model, double[] theta) {
    return new LaplaceObjective(model.replay(), THETA).evaluate(theta, new double[FIXED]);
  }

  static IntStream seeds() {
    return IntStream.range(0, 24);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void valueAndGradientMatchADenseComputation(int seed) {
    RandomModel shape = RandomModel.of(seed);
    Recorded model = shape.record(x -> Real.ZERO);
    double[] theta = Arrays.copyOf(model.start(), FIXED);
    Replay replay = model.replay();
    LaplaceObjective objective = new LaplaceObjective(replay, THETA);
    double[] gradient = new double[FIXED];
    double value = objective.evaluate(theta, gradient);

    double[] mode = replay.variables();
    int[] effects = range(FIXED, shape.size());
    assertThat(Arrays.copyOfRange(model.gradient(mode), FIXED, mode.length))
        .containsExactly(new double[effects.length], within(1e-6));
    LUDecomposition dense =
        new LUDecomposition(MatrixUtils.createRealMatrix(model.hessian(mode, effects)));
    double logDeterminant = Math.log(dense.getDeterminant());
    assertThat(objective.effectsHessian().logDeterminant())
        .isCloseTo(logDeterminant, within(1e-10));
    assertThat(value)
        .isCloseTo(
            model.plain(mode) + 0.5 * logDeterminant - 0.5 * effects.length * Math.log(2 * Math.PI),
            within(1e-10));
    double[] b = new SplittableRandom(seed).doubles(effects.length).toArray();
    assertThat(objective.effectsHessian().solve(b))
        .containsExactly(
            dense.getSolver().solve(MatrixUtils.createRealVector(b)).toArray(), within(1e-10));
    for (int i = 0; i < FIXED; i++) {
      assertThat(gradient[i])
          .isCloseTo(Recorded.slope(at -> laplace(model, at), theta, i, 1e-2), within(1e-5));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void errorsOfOutputsMatchTheDenseFormulaAndTheEpsilonMethod(int seed) {
    RandomModel shape = RandomModel.of(seed);
    Recorded model = shape.record(x -> Real.ZERO);
    Replay replay = model.replay();
    double[][] factor = {{0.3, 0.1, -0.2}, {0, 0.2, 0.05}, {0, 0, 0.4}};
    OutputErrors errors = OutputErrors.marginal(replay, THETA, factor);

    double[] mode = replay.variables();
    int last = mode.length - 1;
    RealMatrix hessian = MatrixUtils.createRealMatrix(model.hessian(mode, range(0, mode.length)));
    RealMatrix inverse =
        new LUDecomposition(hessian.getSubMatrix(FIXED, last, FIXED, last))
            .getSolver()
            .getInverse();
    RealVector slope =
        MatrixUtils.createRealVector(Recorded.of(mode, shape::output).gradient(mode));
    RealVector inEffects = slope.getSubVector(FIXED, mode.length - FIXED);
    RealVector total =
        slope
            .getSubVector(0, FIXED)
            .subtract(
                hessian
                    .getSubMatrix(0, FIXED - 1, FIXED, last)
                    .operate(inverse.operate(inEffects)));
    double variance =
        inEffects.dotProduct(inverse.operate(inEffects))
            + Math.pow(MatrixUtils.createRealMatrix(factor).preMultiply(total).getNorm(), 2);
    assertThat(errors.variances()[0]).isCloseTo(variance, withinPercentage(1e-7));

    double[] theta = Arrays.copyOf(mode, FIXED);
    ToDoubleFunction<double[]> tilted =
        epsilon -> laplace(shape.record(x -> shape.output(x).times(epsilon[0])), theta);
    assertThat(errors.means()[0])
        .isCloseTo(Recorded.slope(tilted, new double[1], 0, 5e-3), within(2e-5));
  }

  @Test
  void theGradientHoldsForAnyMixOfFixedAndRandomOperands() {
    for (long seed = 0; seed < 150; seed++) {
      long shape = seed;
      Function<Real[], List<Real>> terms =
          x -> List.of(Recorded.expression(x, shape).times(0.1), Real.dot(x, x).times(3));
      double[] start = new SplittableRandom(seed).doubles(8).toArray();
      Recorded model =
          Recorded.of(start, new int[] {-1, -1, -1, 0, 0, 1, 2, 2}, terms, x -> List.of());
      double[] theta = Arrays.copyOf(start, FIXED);
      double[] gradient = new double[FIXED];
      new LaplaceObjective(model.replay(), THETA).evaluate(theta, gradient);
      for (int i = 0; i < FIXED; i++) {
        assertThat(gradient[i])
            .as("seed %d", seed)
            .isCloseTo(Recorded.slope(at -> laplace(model, at), theta, i, 1e-2), within(1e-6));
      }
    }
  }

  @Test
  void polishedModesGiveOneValueFromAnyStartAlthoughAnSdIsTiny() {
    Function<Real[], List<Real>> survival =
        x ->
            List.of(
                x[1].normalNll(Real.ZERO, Real.of(0.3)),
                x[2].normalNll(x[1].exp().negate(), Real.of(1e-4)),
                x[2].normalNll(x[0], Real.of(0.3)));
    Replay replay =
        Recorded.of(new double[] {-1, 0, -1}, new int[] {-1, 0, 1}, survival, x -> List.of())
            .replay();
    LaplaceObjective objective = new LaplaceObjective(replay, new int[] {0});
    objective.polishModes();
    // As the SD vanishes the second state is a function of the first, whose mode is then 0.
    double limit = Math.log(0.3) + 0.5 * Math.log(2) + 0.5 * Math.log(2 * Math.PI);
    for (int digits = 1; digits < 14; digits++) {
      objective.evaluate(new double[] {-1 + Math.pow(10, -digits)}, new double[1]);
      objective.accept();
      assertThat(objective.evaluate(new double[] {-1}, new double[1]))
          .isCloseTo(limit, within(1e-7));
    }
  }

  @Test
  void variancesHoldWhenManyNearlyCollinearNodesCrossEachStage() {
    // Growth smears each year's recruits over size classes, in shares of very different sizes.
    int years = 14;
    Function<Real[], List<Real>> classes =
        x -> {
          Real[] numbers = Real.of(new double[40]);
          for (int t = 0; t < years; t++) {
            Real[] grown = new Real[numbers.length];
            for (int k = 0; k < grown.length; k++) {
              grown[k] = x[FIXED + t].exp().times(Math.exp(-0.03 * k * k));
              for (int j = 0; j <= k; j++) {
                grown[k] =
                    grown[k].plus(
                        numbers[j].times(0.15 * Math.exp(-0.05 * (k - j - 3) * (k - j - 3))));
              }
            }
            numbers = grown;
          }
          return List.of(numbers);
        };
    double[] start = new SplittableRandom(3).doubles(FIXED + years).toArray();
    int[] stages = IntStream.range(-FIXED, years).map(t -> Math.max(t, Tape.NO_STAGE)).toArray();
    Function<Real[], List<Real>> terms =
        x -> Stream.of(x).map(each -> each.normalNll(Real.ZERO, Real.ONE)).toList();
    LaplaceObjective objective =
        new LaplaceObjective(Recorded.of(start, stages, terms, classes).replay(), THETA);
    objective.evaluate(new double[FIXED], new double[FIXED]);
    for (int k : range(0, 40)) {
      double[] slope =
          Recorded.of(start, x -> classes.apply(x).get(k)).gradient(new double[start.length]);
      assertThat(objective.covariance().variances()[k])
          .isCloseTo(Arrays.stream(slope).map(each -> each * each).sum(), withinPercentage(1e-8));
    }
  }

  @Test
  void aLinearGaussianModelHasTheKalmanFiltersLikelihood() {
    int years = 60;
    double[] y = new SplittableRandom(5).doubles(years, -2, 2).toArray();
    int[] stages = new int[FIXED + years];
    Arrays.setAll(stages, i -> i < FIXED ? Tape.NO_STAGE : i - FIXED);
    Function<Real[], List<Real>> terms =
        x -> {
          // The state is a function of all earlier steps, so the Hessian is dense.
          List<Real> all = new ArrayList<>();
          Real state = Real.ZERO;
          for (int t = 0; t < years; t++) {
            state = state.times(x[0]).plus(x[FIXED + t]);
            all.add(x[FIXED + t].normalNll(Real.ZERO, x[1]));
            all.add(Real.of(y[t]).normalNll(state, x[2]));
          }
          return all;
        };
    double[] start = new double[stages.length];
    Arrays.fill(start, 1);
    LaplaceObjective objective =
        new LaplaceObjective(Recorded.of(start, stages, terms, x -> List.of()).replay(), THETA);
    double[] theta = {0.8, 0.5, 0.9};
    double[] gradient = new double[FIXED];
    assertThat(objective.evaluate(theta, gradient)).isCloseTo(kalman(y, theta), within(1e-9));
    assertThat(objective.effectsHessian().width()).isEqualTo(2);
    for (int i = 0; i < FIXED; i++) {
      assertThat(gradient[i])
          .isCloseTo(Recorded.slope(at -> kalman(y, at), theta, i, 1e-4), within(1e-7));
    }
  }

  private static double kalman(double[] y, double[] theta) {
    double mean = 0;
    double variance = 0;
    double nll = 0;
    for (double observed : y) {
      mean *= theta[0];
      variance = theta[0] * theta[0] * variance + theta[1] * theta[1];
      double total = variance + theta[2] * theta[2];
      nll += 0.5 * (Math.log(2 * Math.PI * total) + Math.pow(observed - mean, 2) / total);
      mean += variance / total * (observed - mean);
      variance *= 1 - variance / total;
    }
    return nll;
  }

  @Test
  void drawsHaveTheInverseHessianAsTheirCovariance() {
    RandomModel shape = RandomModel.of(4);
    Recorded model = shape.record(x -> Real.ZERO);
    Replay replay = model.replay();
    ModeFinder finder = new ModeFinder(replay);
    int[] effects = range(FIXED, shape.size());
    assertThat(finder.find(replay.get(effects))).isFinite();
    RealMatrix root = MatrixUtils.createRealIdentityMatrix(effects.length);
    for (int j = 0; j < effects.length; j++) {
      root.setColumn(j, finder.hessian().colour(root.getColumn(j)));
    }
    RealMatrix product =
        root.multiply(root.transpose())
            .multiply(MatrixUtils.createRealMatrix(model.hessian(replay.variables(), effects)));
    assertThat(product.subtract(MatrixUtils.createRealIdentityMatrix(effects.length)).getNorm())
        .isLessThan(1e-10);
  }

  @Test
  void theOuterSearchStepsBackFromWhereThereIsNoMode() {
    // The inner problem is unbounded for x0 <= 0, and the outer optimum is x0 = 0.05 + sqrt(0.0025
    // - 1/800).
    Function<Real[], List<Real>> terms =
        x -> List.of(x[1].square().times(x[0]), x[0].minus(0.1).square().times(200));
    Recorded model =
        Recorded.of(new double[] {1.5, 0.5}, new int[] {Tape.NO_STAGE, 0}, terms, x -> List.of());
    LaplaceObjective objective = new LaplaceObjective(model.replay(), new int[] {0});
    assertThat(objective.evaluate(new double[] {-0.2}, new double[1])).isNaN();
    double[] gradient = new double[1];
    assertThat(objective.evaluate(new double[] {0.2}, gradient)).isFinite();
    assertThat(gradient[0]).isCloseTo(40 + 0.5 / 0.2, within(1e-8));

    int[] failures = {0};
    SmoothFunction counted =
        (x, slope) -> {
          double value = objective.evaluate(x, slope);
          failures[0] += Double.isNaN(value) ? 1 : 0;
          return value;
        };
    Descent descent = new Descent(counted, Box.unbounded(1), new double[] {0.5});
    descent.precondition(slope -> slope);
    while (descent.step(1e-14)) {
      assertThat(descent.value).isFinite();
    }
    assertThat(failures[0]).isPositive();
    assertThat(descent.x[0]).isCloseTo(0.05 + Math.sqrt(0.0025 - 1.0 / 800), within(1e-6));
  }
}
