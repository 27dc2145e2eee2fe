package org.otolith.api.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.api.data.Cell;
import org.otolith.api.likelihood.CompositionLikelihood.Step;
import org.otolith.api.math.Draws;
import org.otolith.api.math.Real;
import org.otolith.api.math.Special;

class ResidualsTest {
  private static final double MULTINOMIAL = Double.POSITIVE_INFINITY;

  @ParameterizedTest
  @CsvSource({"0, 10, 0.3", "10, 10, 0.3", "3, 10, 0.3", "2, 300, 0.2", "50200, 250000, 0.2"})
  void wholeCountsHaveExactBinomialSteps(int count, int trials, double p) {
    BinomialDistribution exact = new BinomialDistribution(trials, p);
    double below = IntStream.range(0, count).mapToDouble(exact::probability).sum();
    for (double concentration : new double[] {MULTINOMIAL, 1e18}) {
      Step step = first(count, trials, p, concentration);
      assertThat(step.below()).isCloseTo(below, withinPercentage(1e-5));
      assertThat(step.atMost()).isCloseTo(below + exact.probability(count), withinPercentage(1e-5));
      assertThat(step.logDensity()).isCloseTo(exact.logProbability(count), within(1e-7));
    }
  }

  @Test
  void aUniformChanceMakesEveryCountEquallyLikely() {
    for (int count = 0; count <= 9; count++) {
      Step step = first(count, 9, 0.5, 2);
      assertThat(step.below()).isCloseTo(count / 10.0, within(1e-13));
      assertThat(step.atMost()).isCloseTo((count + 1) / 10.0, within(1e-13));
    }
  }

  @Test
  void stepsDoNotJumpWhereACountOrASizeBecomesWhole() {
    Step whole = first(3, 10, 0.4, 5);
    for (double nudge : new double[] {-1e-4, 1e-4}) {
      for (Step near : List.of(first(3 + nudge, 10, 0.4, 5), first(3, 10 + nudge, 0.4, 5))) {
        assertThat(near.below()).isCloseTo(whole.below(), within(1e-4));
        assertThat(near.atMost()).isCloseTo(whole.atMost(), within(1e-4));
      }
    }
  }

  @Test
  void manyFishThatAreWorthFewGiveNearlyStandardResiduals() {
    RandomGenerator random = new SplittableRandom(1);
    double[] expected = {0.1, 0.3, 0.4, 0.2};
    double size = 61.7;
    double[] shapes = Arrays.stream(expected).map(p -> p * (size - 1)).toArray();
    double[] residuals =
        Stream.generate(() -> sample(size, Draws.dirichlet(random, shapes)))
            .limit(5000)
            .flatMap(sample -> Residuals.countSteps(sample, expected, MULTINOMIAL).stream())
            .mapToDouble(
                step -> step.below() + random.nextDouble() * (step.atMost() - step.below()))
            .map(Special::normalQuantile)
            .toArray();
    assertThat(StatUtils.mean(residuals)).isCloseTo(0, within(0.04));
    assertThat(StatUtils.variance(residuals)).isCloseTo(1, within(0.05));
  }

  @ParameterizedTest
  @CsvSource({
    "0.3, 0.2, 10",
    "1e-5, 0.01, 3",
    "0.9995, 0.9, 2",
    "0.2004, 0.2, 1e6",
    "0.5, 0.5, 0.01"
  })
  void betaStepsAreThoseOfTheBetaDistribution(double share, double p, double concentration) {
    BetaDistribution exact = new BetaDistribution(p * concentration, (1 - p) * concentration);
    Step step =
        Residuals.betaSteps(new double[] {share, 1 - share}, new double[] {p, 1 - p}, concentration)
            .get(0);
    assertThat(step.below()).isCloseTo(exact.cumulativeProbability(share), within(1e-8));
    assertThat(step.logDensity()).isCloseTo(exact.logDensity(share), within(1e-8));
  }

  private static Step first(double count, double trials, double p, double concentration) {
    Sample sample = sample(trials, count / trials, 1 - count / trials);
    return Residuals.countSteps(sample, new double[] {p, 1 - p}, concentration).get(0);
  }

  private static Sample sample(double size, double... observed) {
    return new Sample(
        2000, Collections.nCopies(observed.length, Cell.ALL), observed, Real.of(size), 1);
  }
}
