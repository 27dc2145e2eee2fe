package org.otolith.bundles.advice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.otolith.api.harvest.Projection;
import org.otolith.platform.testkit.TestPopulation;

/** Properties of any stock, under any quota. */
class ProjectionTest {
  @Test
  void theCatchMeetsTheQuotaOrTheCapAndNumbersStayPositive() {
    RandomGenerator random = new SplittableRandom(1);
    int capped = 0;
    for (int trial = 0; trial < 300; trial++) {
      double[] selectivity = random.doubles(13).map(u -> u < 0.2 ? 0 : 3 * u * u * u).toArray();
      selectivity[5] = 1;
      double[] weight = random.doubles(13, 0.01, 5).toArray();
      double m = Math.exp(random.nextDouble(-9, 0.5));
      Projection stock =
          new Projection(
              new TestPopulation(
                      2,
                      12,
                      m,
                      year -> 0.1,
                      age -> selectivity[age],
                      age -> weight[age],
                      Optional.empty())
                  .outset());
      for (int year = 0; year < 20; year++) {
        stock.recruit(
            (step, spawners) -> random.nextBoolean() ? 0 : Math.exp(random.nextDouble(20)));
        stock.scaleMales(random.nextDouble(4));
        double quota = year % 7 == 0 ? 0 : stock.biomass() * Math.exp(random.nextDouble(-8, 1));
        double cap = random.nextDouble(0.5, 10);
        double[][] before = {stock.numbers(0), stock.numbers(1)};
        Projection.Harvest harvest = stock.take(quota, cap);

        double caught = 0;
        for (int sex = 0; sex < 2; sex++) {
          double[] fishing = stock.fishingMortality(sex, harvest.f());
          for (int bin = 0; bin < fishing.length; bin++) {
            caught +=
                weight[bin + 1]
                    * before[sex][bin]
                    * fishing[bin]
                    / (fishing[bin] + m)
                    * -Math.expm1(-fishing[bin] - m);
          }
          assertThat(Arrays.stream(stock.numbers(sex)).min().orElseThrow()).isNotNegative();
          assertThat(stock.numbers(sex)[6])
              .isCloseTo(before[sex][5] * Math.exp(-m - fishing[5]), withinPercentage(1e-8));
        }
        assertThat(harvest.yield()).isCloseTo(caught, within(1e-7 * caught));
        assertThat(harvest.f()).isBetween(0.0, cap);
        if (harvest.f() == cap) {
          assertThat(harvest.yield()).isLessThanOrEqualTo(quota);
          capped++;
        } else {
          assertThat(harvest.yield()).isEqualTo(quota);
        }
      }
    }
    assertThat(capped).isBetween(100, 3000);
  }

  @Test
  void aStockInEquilibriumStaysThere() {
    Projection stock = new Projection(TestPopulation.simple().outset());
    for (int year = 0; year < 30; year++) {
      stock.recruit((step, spawners) -> TestPopulation.RECRUITS);
      assertThat(stock.fish(0.1).yield())
          .isCloseTo(TestPopulation.RECRUITS / 3, withinPercentage(1e-9));
    }
  }
}
