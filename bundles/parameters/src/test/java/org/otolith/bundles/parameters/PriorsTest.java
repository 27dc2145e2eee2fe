package org.otolith.bundles.parameters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.model.Prior;
import org.otolith.platform.testkit.TestPlugins;

class PriorsTest {
  private static double density(Prior prior, String settings, double value) {
    Prior.Density density = prior.create(TestPlugins.of(prior).settings(prior, settings));
    return Math.exp(-density.negativeLogDensity(Real.of(value)).value());
  }

  @Test
  void normalIsTheGaussianDensity() {
    assertThat(density(new NormalPrior(), "{mean: 1, sd: 2}", 3))
        .isCloseTo(Math.exp(-0.5) / Math.sqrt(8 * Math.PI), within(1e-14));
  }

  @Test
  void lognormalIsADensityOfTheLogarithm() {
    assertThat(density(new LognormalPrior(), "{median: 0.2, sd: 0.5}", 0.2 * Math.E))
        .isCloseTo(Math.exp(-2) / Math.sqrt(Math.PI / 2), within(1e-14));
  }

  @Test
  void gammaOfShapeFourAndRateTwo() {
    assertThat(density(new GammaPrior(), "{mean: 2, sd: 1}", 1.5))
        .isCloseTo(16 * Math.pow(1.5, 3) * Math.exp(-3) / 6, within(1e-12));
  }

  @Test
  void betaThreeTwoIsStretchedOverItsRange() {
    assertThat(density(new BetaPrior(), "{mean: 0.68, sd: 0.16, lower: 0.2, upper: 1}", 0.4))
        .isCloseTo(12 * 0.25 * 0.25 * 0.75 / 0.8, within(1e-12));
  }

  @Test
  void betaRefusesAnImpossibleSpread() {
    assertThatThrownBy(() -> density(new BetaPrior(), "{mean: 0.5, sd: 0.6}", 0.5))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("sd below 0.500");
  }
}
