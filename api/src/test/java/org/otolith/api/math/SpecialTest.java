package org.otolith.api.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpecialTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 0.003, 0.4, 1, 2.5, 9.99, 10, 57.3, 1e7})
  void logGammaMatchesCommonsMath(double x) {
    assertThat(Special.logGamma(x))
        .isCloseTo(Gamma.logGamma(x), within(1e-14 * (2 + Math.abs(Gamma.logGamma(x)))));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.9, -0.04, -1e-7, 1e-19, 3e-11, 0.06, 30})
  void log1pAndExpm1MatchTheJdk(double x) {
    assertThat(Special.log1p(x)).isCloseTo(Math.log1p(x), withinPercentage(1e-12));
    assertThat(Special.expm1(x)).isCloseTo(Math.expm1(x), withinPercentage(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-30, -8, -2.9, -2.7, -0.3, 0.01, 1.2, 4})
  void theNormalDistributionMatchesCommonsMathAndInverts(double z) {
    assertThat(Special.normalCdf(z))
        .isCloseTo(0.5 * Erf.erfc(-z / Math.sqrt(2)), withinPercentage(1e-10));
    assertThat(Special.normalQuantile(Special.normalCdf(z))).isCloseTo(z, within(1e-10));
  }

  @Test
  void theGammaDistributionMatchesCommonsMath() {
    for (double shape : new double[] {0.01, 0.7, 1, 3, 40, 900}) {
      for (double ratio : new double[] {0.01, 0.5, 0.95, 1.2, 3, 200}) {
        assertThat(Special.gammaCdf(ratio * shape, shape))
            .isCloseTo(Gamma.regularizedGammaP(shape, ratio * shape), within(1e-12));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Scale.class)
  void eachScaleInvertsAndKnowsItsSlope(Scale scale) {
    assertThat(scale.natural(scale.link(0.3))).isCloseTo(0.3, within(1e-15));
    double slope = (scale.natural(0.7 + 1e-6) - scale.natural(0.7 - 1e-6)) / 2e-6;
    assertThat(scale.slope(Real.of(scale.natural(0.7))).value()).isCloseTo(slope, within(1e-9));
  }
}
