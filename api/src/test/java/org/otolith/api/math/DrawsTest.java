package org.otolith.api.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DrawsTest {
  private final RandomGenerator random = new SplittableRandom(1);

  @ParameterizedTest
  @CsvSource({
    "1, 0.3",
    "7, 0.5",
    "19, 0.5",
    "20, 0.5",
    "50, 0.9",
    "400, 0.03",
    "5000, 0.7",
    "2000000000, 1e-9",
    "2000000000, 6e-9",
    "1000000, 0.4"
  })
  void binomialFollowsItsDistribution(int trials, double p) {
    BinomialDistribution exact = new BinomialDistribution(trials, p);
    int[] tops =
        IntStream.of(1, 5, 20, 100, 200, 300, 400, 500, 600, 700, 800, 900, 980, 995, 999)
            .map(permille -> exact.inverseCumulativeProbability(permille / 1000.0))
            .filter(top -> top < trials)
            .distinct()
            .toArray();
    long[] counts = new long[tops.length + 1];
    for (int i = 0; i < 200_000; i++) {
      int place = Arrays.binarySearch(tops, (int) Draws.binomial(random, trials, p));
      counts[place >= 0 ? place : -place - 1]++;
    }
    double[] chances = new double[counts.length];
    Arrays.setAll(
        chances,
        i ->
            (i < tops.length ? exact.cumulativeProbability(tops[i]) : 1)
                - (i > 0 ? exact.cumulativeProbability(tops[i - 1]) : 0));
    assertThat(new ChiSquareTest().chiSquareTest(chances, counts)).isGreaterThan(1e-3);
  }

  @Test
  void binomialTakesMoreTrialsThanThereAreFishInTheSea() {
    long trials = 4_000_000_000_000_000L;
    double[] z =
        draws(() -> ((double) Draws.binomial(random, trials, 0.5) - 2e15) / Math.sqrt(1e15));
    assertThat(StatUtils.mean(z)).isCloseTo(0, within(0.03));
    assertThat(StatUtils.variance(z)).isCloseTo(1, within(0.04));
  }

  @Test
  void multinomialKeepsEveryTrialAndLeavesEmptyCellsEmpty() {
    long[] counts = Draws.multinomial(random, 1_000_000_000, new double[] {0, 1, 0, 3, 0});
    assertThat(counts[1] + counts[3]).isEqualTo(1_000_000_000);
    assertThat(counts[1]).isCloseTo(250_000_000, within(60_000L));
    assertThat(Draws.multinomial(random, 0, new double[2])).containsOnly(0);
    assertThatThrownBy(() -> Draws.multinomial(random, 1, new double[2]))
        .hasMessageContaining("sum to 0");
    assertThatThrownBy(() -> Draws.binomial(random, 1, Double.NaN)).hasMessageContaining("NaN");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.9, 1, 4.5, 1e6})
  void gammaFollowsItsDistribution(double shape) {
    double[] draws = draws(() -> Draws.gamma(random, shape));
    assertThat(
            new KolmogorovSmirnovTest()
                .kolmogorovSmirnovStatistic(new GammaDistribution(shape, 1), draws))
        .isLessThan(0.014);
  }

  @Test
  void dirichletHasBetaMarginsAndSurvivesTinyShapes() {
    double[] draws = draws(() -> Draws.dirichlet(random, new double[] {0.4, 0, 2, 1})[0]);
    assertThat(
            new KolmogorovSmirnovTest()
                .kolmogorovSmirnovStatistic(new BetaDistribution(0.4, 3), draws))
        .isLessThan(0.014);
    double[] tiny = draws(() -> Draws.dirichlet(random, new double[] {1e-7, 3e-7})[0]);
    assertThat(StatUtils.mean(tiny)).isCloseTo(0.25, within(0.012));
  }

  private static double[] draws(DoubleSupplier draw) {
    return DoubleStream.generate(draw).limit(20_000).toArray();
  }
}
