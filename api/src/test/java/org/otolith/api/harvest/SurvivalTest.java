package org.otolith.api.harvest;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SurvivalTest {
  @Test
  void isTheExponentialToItsLastPlaces() {
    double worst =
        new SplittableRandom(1)
            .doubles(200_000, -1, 10)
            .map(z -> Math.abs(Survival.at(z) - StrictMath.exp(-z)) / Math.ulp(Math.exp(-z)))
            .max()
            .orElseThrow();
    assertThat(worst).isLessThanOrEqualTo(2);
  }

  @Test
  void keepsTheEnds() {
    assertThat(Survival.at(0)).isOne();
    assertThat(Survival.at(Math.nextDown(8.0))).isPositive();
    assertThat(Survival.at(Double.POSITIVE_INFINITY)).isZero();
    assertThat(Survival.at(Double.NaN)).isNaN();
  }
}
