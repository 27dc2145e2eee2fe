package org.otolith.bundles.logisticnormal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Cell;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.math.Real;
import org.otolith.platform.testkit.CompositionLikelihoodContract;
import org.otolith.platform.testkit.Samples;
import org.otolith.platform.testkit.TestParameters;

class LogisticNormalFamiliesTest {
  @Nested
  class Ar1 extends CompositionLikelihoodContract {
    @Override
    protected CompositionLikelihood plugin() {
      return new LogisticNormalAr1();
    }

    @Override
    protected String options() {
      return "{sigma: 0.4, phi: -0.6, zeros: omit}";
    }

    @Test
    void correlatesBinsByTheirDistanceAndOnlyWithinASex() {
      assertThat(varianceOfLogRatio(Samples.cells("male", 1, 2)))
          .isCloseTo(2 * 0.16 * 1.6, within(1e-12));
      assertThat(varianceOfLogRatio(Samples.cells("male", 1, 3)))
          .isCloseTo(2 * 0.16 * 0.64, within(1e-12));
      assertThat(varianceOfLogRatio(Samples.bySex(new double[] {1}, new double[] {2})))
          .isCloseTo(2 * 0.16, within(1e-12));
    }

    /** Reads the variance off the height of the density at its centre. */
    private double varianceOfLogRatio(List<Cell> cells) {
      double[] even = {0.5, 0.5};
      Sample sample = new Sample(2000, cells, even, Real.of(10), 1);
      double atCentre =
          plugin()
              .create(
                  TestParameters.atStart(),
                  settings(),
                  List.of(sample, Samples.of(10, 0.2, 0.3, 0.5)))
              .negativeLogLikelihood(sample, Real.of(even))
              .value();
      return Math.exp(2 * (atCentre - Math.log(0.25))) / (2 * Math.PI);
    }
  }

  @Nested
  class Ar2 extends CompositionLikelihoodContract {
    @Override
    protected CompositionLikelihood plugin() {
      return new LogisticNormalAr2();
    }

    @Override
    protected String options() {
      return "{sigma: 0.3, rho1: 0.6, phi2: -0.5}";
    }
  }

  @Nested
  class Arma extends CompositionLikelihoodContract {
    @Override
    protected CompositionLikelihood plugin() {
      return new LogisticNormalArma();
    }

    @Override
    protected String options() {
      return "{sigma: 0.5, phi: 0.5, psi: 0.6}";
    }
  }

  @Nested
  class LogRatiosAlone extends CompositionLikelihoodContract {
    @Override
    protected CompositionLikelihood plugin() {
      return new LogRatioNormal();
    }

    @Override
    protected String options() {
      return "{tau: 1.5}";
    }
  }

  @Nested
  class LogRatiosAr1 extends CompositionLikelihoodContract {
    @Override
    protected CompositionLikelihood plugin() {
      return new LogRatioNormalAr1();
    }

    @Override
    protected String options() {
      return "{tau: 1.5, phi: 0.6, zeros: pool}";
    }

    /** Ages 2 and 5 are empty, so the ratios are those of 1 and of 2-3 to 4-5, two ages apart. */
    @Test
    void isABivariateNormalOfTwoPooledRatios() {
      Sample sample = Samples.of(9, 0.2, 0, 0.5, 0.3, 0);
      double first = Math.log(0.2 / 0.3) - Math.log(0.1 / 0.4);
      double second = Math.log(0.5 / 0.3) - Math.log(0.5 / 0.4);
      double rho = 0.36;
      double variance = 0.25;
      double expected =
          Math.log(2 * Math.PI * variance * Math.sqrt(1 - rho * rho))
              + (first * first - 2 * rho * first * second + second * second)
                  / (2 * variance * (1 - rho * rho))
              + Math.log(0.2 * 0.5 * 0.3);
      assertThat(
              plugin()
                  .create(TestParameters.atStart(), settings(), List.of(sample))
                  .negativeLogLikelihood(sample, Real.of(new double[] {0.1, 0.2, 0.3, 0.25, 0.15}))
                  .value())
          .isCloseTo(expected, within(1e-12));
    }
  }
}
