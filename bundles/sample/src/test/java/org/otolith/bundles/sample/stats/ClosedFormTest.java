package org.otolith.bundles.sample.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.otolith.api.math.Real;

class ClosedFormTest {
  private final RandomGenerator random = new SplittableRandom(1);

  @Test
  void anAutoregressionHasItsKnownEffectiveSize() {
    for (double phi : new double[] {-0.3, 0.5, 0.95}) {
      double[][] chains = new double[4][20_001];
      for (double[] chain : chains) {
        for (int i = 1; i < chain.length; i++) {
          chain[i] = phi * chain[i - 1] + random.nextGaussian();
        }
      }
      Mixing mixing = new Mixing.Gauge(4, 20_001).of(chains);
      assertThat(mixing.essBulk()).isCloseTo(80_000 * (1 - phi) / (1 + phi), withinPercentage(15));
      assertThat(mixing.rhat()).isLessThan(1.01);
    }
  }

  @Test
  void chainsThatAreStuckDoNotPass() {
    double[][] chains = new double[2][100];
    assertThat(new Mixing.Gauge(2, 100).of(chains).rhat()).isNaN();
    Arrays.fill(chains[1], 1);
    assertThat(new Mixing.Gauge(2, 100).of(chains).rhat() <= 1.01).isFalse();
  }

  @Test
  void theIntervalOfAnExponentialStartsAtZero() {
    Marginal marginal =
        Marginal.of(DoubleStream.generate(random::nextExponential).limit(100_000).toArray());
    assertThat(marginal.median()).isCloseTo(Math.log(2), within(0.015));
    assertThat(marginal.lower()).isCloseTo(0, within(0.001));
    assertThat(marginal.upper()).isCloseTo(Math.log(20), within(0.06));
  }

  /** Ten numbers of unit variance have a mean of 0; without the one that is 2, it is -2 / 9. */
  @Test
  void leavingOneOutOfANormalSampleGivesItsPredictiveDensity() {
    double[] logLikelihoods =
        DoubleStream.generate(() -> random.nextGaussian() / Math.sqrt(10))
            .limit(100_000)
            .map(mean -> -Real.of(2).normalNll(Real.of(mean), Real.ONE).value())
            .toArray();
    double exact = -Real.of(2).normalNll(Real.of(-2.0 / 9), Real.of(Math.sqrt(10.0 / 9))).value();
    assertThat(Predictive.of(logLikelihoods, 1).loo()).isCloseTo(exact, within(0.015));
  }
}
