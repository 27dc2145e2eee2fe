package org.otolith.bundles.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.otolith.api.math.Vectors;

class DesignTest {
  private static final int DRAWS = 1500;
  private static final FishedYear YEAR =
      Grids.history(Grids.read(Grids.EXAMPLE), "{unfished_years: 5, years: 20}", 1).year(20);

  private final Chance chance = new Chance(new SplittableRandom(2), true);

  /** The count of one age is a sum over units, each of which is a mixture of binomials. */
  @Test
  void clusteredCountsHaveTheMomentsOfSamplingUnitByUnit() {
    int age = 4;
    double[] effort = YEAR.placement().effort();
    double first = 0;
    double second = 0;
    for (int cell = 0; cell < effort.length; cell++) {
      double[] caught = YEAR.catchIn(cell);
      double batch = Math.rint(0.8 * Vectors.sum(caught) / effort[cell]);
      double p = batch == 0 ? 0 : caught[age] / Vectors.sum(caught);
      first += YEAR.placement().destinations()[cell] * batch * p;
      second += YEAR.placement().destinations()[cell] * batch * p * (1 - p + batch * p);
    }
    double units = Math.floor(0.01 * Vectors.sum(effort));
    double variance = units * (second - first * first);
    Design design = Grids.design("{effort_share: 0.01, catch_share: 0.8}");
    double[] counts = Products.of(DRAWS, i -> design.fisheryAges(YEAR, chance)[age]);

    assertThat(StatUtils.mean(counts))
        .isCloseTo(units * first, within(4 * Math.sqrt(variance / DRAWS)));
    assertThat(StatUtils.variance(counts) / variance)
        .isCloseTo(1, within(4 * Math.sqrt(2.0 / DRAWS)));
  }

  @Test
  void onlyClustersAreOverdispersedAndLargerOnesMoreSo() {
    double independent =
        overdispersion("{effort_share: 0.01, catch_share: 0.8, ages: independent}");
    double small = overdispersion("{effort_share: 0.08, catch_share: 0.1}");
    double large = overdispersion("{effort_share: 0.01, catch_share: 0.8}");

    assertThat(independent).isCloseTo(1, within(0.07));
    assertThat(small).isGreaterThan(1.05);
    assertThat(large).isGreaterThan(small + 0.3);
  }

  @Test
  void zerosAreReplacedAndTheYearRenormalised() {
    assertThat(Grids.design("{}").proportions(new double[] {3, 0, 1}))
        .containsExactly(
            new double[] {0.75 / 1.00001, 1e-5 / 1.00001, 0.25 / 1.00001}, within(1e-15));
  }

  /** Returns the mean over ages 0 to 5. */
  private double overdispersion(String yaml) {
    return StatUtils.mean(
        Resampling.spread(YEAR, Grids.design(yaml), chance, DRAWS).overdispersion(), 0, 6);
  }
}
