package org.otolith.bundles.multinomial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.math.Real;
import org.otolith.platform.testkit.CompositionLikelihoodContract;
import org.otolith.platform.testkit.Samples;
import org.otolith.platform.testkit.TestParameters;

class MultinomialFamiliesTest {
  @Nested
  class Plain extends CompositionLikelihoodContract {
    @Override
    protected CompositionLikelihood plugin() {
      return new Multinomial();
    }

    @Test
    void anAddedConstantCountsInTheObjectiveButNotInTheProbability() {
      double[] expected = {0.21 / 1.02, 0.81 / 1.02};
      Sample sample =
          new Sample(2000, Samples.ages(2), new double[] {0.25, 0.75}, Real.of(4), 1.02);
      CompositionLikelihood.Density density =
          plugin().create(TestParameters.atStart(), settings(), List.of(sample));
      double objective = density.negativeLogLikelihood(sample, Real.of(expected)).value();
      assertThat(objective).isCloseTo(-Math.log(0.21) - 3 * Math.log(0.81), within(1e-12));
      assertThat(Math.exp(-objective - density.omittedConstant(sample)))
          .isCloseTo(4 * expected[0] * Math.pow(expected[1], 3), within(1e-12));
    }
  }

  @Nested
  class Robust extends CompositionLikelihoodContract {
    @Override
    protected CompositionLikelihood plugin() {
      return new RobustMultinomial();
    }

    @Test
    void countsTheCellsOfBothSexesInItsVarianceFloor() {
      double[] ages = {1, 2};
      double[] observed = {0.1, 0, 0.6, 0.3};
      double[] expected = {0.2, 0.1, 0.3, 0.4};
      Sample sample = new Sample(2000, Samples.bySex(ages, ages), observed, Real.of(62), 1);
      double byHand = 0;
      for (int i = 0; i < 4; i++) {
        double v = observed[i] * (1 - observed[i]) + 0.1 / 4;
        byHand +=
            0.5 * Math.log(v)
                - Math.log(Math.exp(-62 * Math.pow(observed[i] - expected[i], 2) / (2 * v)) + 0.01);
      }
      CompositionLikelihood.Density density =
          plugin().create(TestParameters.atStart(), settings(), List.of(sample));
      assertThat(density.negativeLogLikelihood(sample, Real.of(expected)).value())
          .isCloseTo(byHand, within(1e-12));
    }
  }
}
