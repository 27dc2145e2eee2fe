package org.otolith.bundles.mortality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.api.input.InputException;
import org.otolith.api.model.Prior;
import org.otolith.platform.testkit.TestPlugins;

class MortalityPriorsTest {
  private static double median(Prior prior, String settings) {
    return prior.create(TestPlugins.of(prior).settings(prior, settings)).centre();
  }

  @Test
  void paulyAgreesWithItsFormInNaturalLogarithms() {
    double log = -0.0152 - 0.279 * Math.log(60) + 0.6543 * Math.log(0.25) + 0.4634 * Math.log(6);
    assertThat(median(new PaulyPrior(), "{linf_cm: 60, k: 0.25, temperature: 6}"))
        .isCloseTo(Math.exp(log), withinPercentage(0.01));
  }

  @Test
  void thenTakesTheGreatestAgeOrGrowth() {
    assertThat(median(new ThenPrior(), "{max_age: 25}")).isCloseTo(0.2568, within(1e-4));
    assertThat(median(new ThenPrior(), "{linf_cm: 50, k: 0.2}")).isCloseTo(0.3498, within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"{}", "{k: 0.2}", "{max_age: 20, k: 0.2, linf_cm: 50}"})
  void thenRefusesAnyOtherMixture(String settings) {
    assertThatThrownBy(() -> median(new ThenPrior(), settings)).isInstanceOf(InputException.class);
  }
}
