package org.otolith.bundles.normal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.otolith.api.likelihood.ScalarLikelihood;
import org.otolith.api.math.Real;
import org.otolith.api.math.Special;
import org.otolith.platform.testkit.ScalarLikelihoodContract;
import org.otolith.platform.testkit.TestParameters;

class NormalFamiliesTest {
  @Nested
  class OfLogarithms extends ScalarLikelihoodContract {
    @Override
    protected ScalarLikelihood plugin() {
      return new Lognormal();
    }

    @Test
    void isADensityOfTheLogarithm() {
      ScalarLikelihood.Density density = plugin().create(TestParameters.atStart(), settings());
      double oneSdAbove =
          density.negativeLogLikelihood(100 * Math.exp(0.2), Real.of(100), Real.of(0.2)).value();
      assertThat(oneSdAbove).isCloseTo(0.5 + Math.log(0.2 * Math.sqrt(2 * Math.PI)), within(1e-12));
      assertThat(density.objection(0)).isPresent();
    }
  }

  @Nested
  class WithCv extends ScalarLikelihoodContract {
    @Override
    protected ScalarLikelihood plugin() {
      return new NormalCv();
    }

    @Test
    void neverDrawsANegativeValue() {
      ScalarLikelihood.Density density = plugin().create(TestParameters.atStart(), settings());
      RandomGenerator random = new SplittableRandom(1);
      assertThat(DoubleStream.generate(() -> density.simulate(10, 2, random)).limit(1000))
          .allMatch(x -> x >= 0);
    }
  }

  @Nested
  class BiasAdjusted extends ScalarLikelihoodContract {
    @Override
    protected ScalarLikelihood plugin() {
      return new Lognormal();
    }

    @Override
    protected String options() {
      return "{bias_adjustment: true}";
    }

    @Test
    void predictsTheMean() {
      ScalarLikelihood.Density density = plugin().create(TestParameters.atStart(), settings());
      double mean =
          IntStream.range(0, 20_000)
              .mapToDouble(
                  i -> density.observation(Special.normalQuantile((i + 0.5) / 20_000), 40, 0.6))
              .average()
              .orElseThrow();
      assertThat(mean).isCloseTo(40, within(0.01));
    }
  }
}
