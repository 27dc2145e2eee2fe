package org.otolith.api.harvest;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.otolith.api.data.Years;
import org.otolith.api.population.Population;

/**
 * What a stock's past says about its future. No array may be changed.
 *
 * @param recruits of both sexes, in each of the years
 * @param spawners from the lag of recruitment before the first year to the last, so that each
 *     year's recruits have their parents at the same index; NaN where they are unknown
 * @param maleShares the males' share of the two sexes' fishing intensity, in each year that both
 *     were fished
 */
public record History(Years years, double[] recruits, double[] spawners, double[] maleShares) {
  public History {
    if (recruits.length != years.count() || spawners.length < recruits.length) {
      throw new IllegalArgumentException("a history needs recruits and spawners in each year");
    }
  }

  /**
   * Returns a population's history. Spawners before its first year are hindcast, if it has ages.
   */
  public static History of(Population population) {
    Years years = population.years();
    int lag = population.recruitment().lag();
    double[] spawners = new double[years.count() + lag];
    Arrays.setAll(spawners, i -> spawners(population, years.first() + i - lag));
    DoubleStream.Builder shares = DoubleStream.builder();
    for (int year = years.first(); year <= years.last() && population.sexCount() == 2; year++) {
      double females = Fishery.intensity(population, year, 0);
      double males = Fishery.intensity(population, year, 1);
      if (females > 0 && males > 0) {
        shares.add(males / (males + females));
      }
    }
    return new History(
        years, population.recruitment().byYear(), spawners, shares.build().toArray());
  }

  /** The hindcast is N[a, y - 1] = N[a + 1, y] exp(Z[a]), on the first year's rates and biology. */
  private static double spawners(Population population, int year) {
    int known = Math.max(year, population.years().first());
    boolean byAge = population.structure() == Population.Structure.AGE;
    if (year < known && !(byAge && known - year < population.bins().size())) {
      return Double.NaN;
    }
    double total = 0;
    for (int sex = 0; sex < population.sexCount(); sex++) {
      double[] fishing = population.fishingMortality(known, sex);
      double[] natural = population.naturalMortality().at(known, sex);
      double[] numbers = population.numbers().at(known, sex).clone();
      for (int back = year; back < known; back++) {
        for (int age = 0; age < numbers.length; age++) {
          numbers[age] =
              age + 1 < numbers.length
                  ? numbers[age + 1] * Math.exp(natural[age] + fishing[age])
                  : 0;
        }
      }
      total += population.recruitment().spawners().of(known, sex, numbers, fishing, natural);
    }
    return total;
  }
}
