package org.otolith.bundles.dirichlet;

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
import org.otolith.platform.testkit.TestPlugins;

class DirichletFamiliesTest {
  private static final double[] EXPECTED = {0.2, 0.5, 0.3};

  @Nested
  class OfProportions extends CompositionLikelihoodContract {
    @Override
    protected CompositionLikelihood plugin() {
      return new Dirichlet();
    }
  }

  @Nested
  class Linear extends CompositionLikelihoodContract {
    @Override
    protected CompositionLikelihood plugin() {
      return new LinearDirichletMultinomial();
    }
  }

  @Nested
  class Saturating extends CompositionLikelihoodContract {
    @Override
    protected CompositionLikelihood plugin() {
      return new SaturatingDirichletMultinomial();
    }

    @Override
    protected String options() {
      return "{beta: 3}";
    }
  }

  @Test
  void aHugeConcentrationGivesTheMultinomialToTheLastDigits() {
    double multinomial = -Math.log(12 * 0.2 * 0.5 * 0.5 * 0.3);
    assertThat(
            value(
                new SaturatingDirichletMultinomial(),
                "{beta: 1.0e+15}",
                Samples.of(4, 0.25, 0.5, 0.25),
                EXPECTED))
        .isCloseTo(multinomial, within(1e-13));
  }

  @Test
  void aZeroIsReplacedAndTheUserIsTold() {
    Dirichlet family = new Dirichlet();
    Sample sample = Samples.of(20, 0.4, 0, 0.6);
    assertThat(value(family, "{zero_replacement: 0.01}", sample, EXPECTED))
        .isCloseTo(
            value(family, "{}", Samples.of(20, 0.4 / 1.01, 0.01 / 1.01, 0.6 / 1.01), EXPECTED),
            within(1e-12));
    TestParameters parameters = TestParameters.atStart();
    family.create(parameters, TestPlugins.of().settings(family, "{}"), List.of(sample));
    assertThat(parameters.warnings()).singleElement().asString().contains("1 of 3", "0.00001");
  }

  @Test
  void anOmittedZeroLeavesTheOtherCells() {
    Dirichlet family = new Dirichlet();
    Sample sample = Samples.of(20, 0.3, 0, 0.7);
    assertThat(value(family, "{zeros: omit}", sample, EXPECTED))
        .isCloseTo(
            value(family, "{}", Samples.of(20, 0.3, 0.7), new double[] {0.4, 0.6}), within(1e-12));
    CompositionLikelihood.Density density = density(family, "{zeros: omit}", sample);
    assertThat(density.residuals(sample, EXPECTED)[1]).isNaN();
    assertThat(density.steps(sample, EXPECTED))
        .hasSize(2)
        .endsWith(new CompositionLikelihood.Step(0, 1, 0));
  }

  private static double value(
      CompositionLikelihood family, String options, Sample sample, double[] expected) {
    return density(family, options, sample)
        .negativeLogLikelihood(sample, Real.of(expected))
        .value();
  }

  private static CompositionLikelihood.Density density(
      CompositionLikelihood family, String options, Sample sample) {
    return family.create(
        TestParameters.atStart(), TestPlugins.of().settings(family, options), List.of(sample));
  }
}
