package org.otolith.bundles.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Years;
import org.otolith.api.harvest.Regime;
import org.otolith.api.harvest.Window;
import org.otolith.platform.testkit.TestPopulation;

/**
 * Where every fish is mature, selected and of weight 1, Y/R = F / Z and S/R = 1 / (1 - exp(-Z)).
 */
class EquilibriumTest {
  private static final double M = 0.2;
  private static final TestPopulation SIMPLE = TestPopulation.simple();

  private static double spawnersPerRecruit(double f) {
    return 1 / (1 - Math.exp(-M - f));
  }

  private static double peakByBruteForce(DoubleUnaryOperator curve) {
    return IntStream.range(1, 300_000)
        .mapToObj(i -> i * 1e-5)
        .max(Comparator.comparingDouble(curve::applyAsDouble))
        .orElseThrow();
  }

  @Test
  void perRecruitValuesHaveTheirClosedForms() {
    Regime regime = SIMPLE.outset().regime();
    assertThat(regime.perRecruit(0.3).yield()).isCloseTo(0.3 / 0.5, within(1e-12));
    assertThat(regime.spr(0.3))
        .isCloseTo(spawnersPerRecruit(0.3) / spawnersPerRecruit(0), within(1e-12));
    assertThat(regime.fAtSpr(0.4))
        .isCloseTo(-Math.log(1 - (1 - Math.exp(-M)) / 0.4) - M, within(1e-10));
    assertThat(regime.fAtSpr(0.1)).isInfinite();
    assertThat(regime.highestMortality(0.3)).isCloseTo(1 - Math.exp(-0.5), within(1e-12));
  }

  @Test
  void aStockThatDoesNotGrowHasAnFTenthButNoFMax() {
    Equilibrium equilibrium = new Equilibrium(SIMPLE.outset());
    assertThat(equilibrium.fTenth()).isCloseTo(M * (Math.sqrt(10) - 1), within(1e-7));
    assertThat(equilibrium.fMax()).isInfinite();
    assertThat(equilibrium.fMsy()).isNaN();
  }

  /**
   * A weight of 1 - k^age gives Y/R = (F / Z) (1 - k) / (1 - k exp(-Z)). With steepness 1, Fmsy is
   * Fmax.
   */
  @Test
  void aGrowingStockHasAnFMax() {
    double k = 0.9;
    TestPopulation growing =
        new TestPopulation(
            2,
            200,
            0.05,
            year -> 0.1,
            age -> 1,
            age -> 1 - Math.pow(k, age),
            Optional.of(spawners -> spawners > 0 ? 1e6 : 0));
    Equilibrium equilibrium = new Equilibrium(growing.outset());
    double expected = peakByBruteForce(f -> f / (f + 0.05) / (1 - k * Math.exp(-f - 0.05)));
    assertThat(equilibrium.fMax()).isCloseTo(expected, within(1e-5));
    assertThat(equilibrium.fMsy()).isCloseTo(expected, within(1e-5));
  }

  @Test
  void bevertonHoltMsyHasItsClosedForm() {
    DoubleUnaryOperator sustained = f -> (1e6 - 1e6 / spawnersPerRecruit(f)) * f / (f + M);
    Equilibrium equilibrium =
        new Equilibrium(SIMPLE.withCurve(spawners -> 1e6 * spawners / (1e6 + spawners)).outset());
    double expected = peakByBruteForce(sustained);
    assertThat(equilibrium.fMsy()).isCloseTo(expected, within(1e-5));
    assertThat(equilibrium.sustainedYield(equilibrium.fMsy()))
        .isCloseTo(sustained.applyAsDouble(expected), withinPercentage(1e-6));
  }

  @Test
  void rickerRecruitsHaveTheirClosedFormUntilTheStockCrashes() {
    Equilibrium equilibrium =
        new Equilibrium(
            SIMPLE.withCurve(spawners -> 0.5 * spawners * Math.exp(-2e-7 * spawners)).outset());
    double phi = spawnersPerRecruit(0.1);
    assertThat(equilibrium.recruits(0.1))
        .isCloseTo(Math.log(0.5 * phi) / (2e-7 * phi), withinPercentage(1e-8));
    assertThat(equilibrium.recruits(0.6)).isZero();
  }

  @Test
  void aClosedYearCountsInRecentFAndAClosedWindowBorrowsItsPattern() {
    assertThat(SIMPLE.fishedAt(year -> year == 2020 ? 0 : 0.3).outset().regime().recentF())
        .isCloseTo(0.2, within(1e-12));
    Regime closed = SIMPLE.fishedAt(year -> year > 2015 ? 0 : 0.3).outset().regime();
    assertThat(closed.recentF()).isZero();
    assertThat(closed.fishingYears()).isEqualTo(new Years(2013, 2015));
    assertThat(closed.perRecruit(0.3).yield()).isCloseTo(0.6, within(1e-12));
    assertThat(Regime.of(SIMPLE.fishedAt(year -> 0).population(), new Window(3, 1))).isEmpty();
    assertThat(Regime.of(SIMPLE.population(), new Window(99, 99)).orElseThrow().fishingYears())
        .isEqualTo(TestPopulation.YEARS);
  }
}
