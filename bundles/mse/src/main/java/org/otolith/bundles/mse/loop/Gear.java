package org.otolith.bundles.mse.loop;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.harvest.Regime;
import org.otolith.api.population.Population;

/**
 * One fleet as it goes on fishing or sampling, with its last year's selectivity.
 *
 * @param shares its part of the fishing mortality, by sex and bin
 */
record Gear(
    Population population,
    Population.Fleet fleet,
    double[][] shares,
    Catchabilities catchabilities) {
  static Optional<Gear> named(
      String name, Population population, Regime regime, Catchabilities catchabilities) {
    for (int i = 0; i < population.fleets().size(); i++) {
      if (population.fleets().get(i).name().equals(name)) {
        int place = i;
        double[][] shares = new double[population.sexCount()][population.bins().size()];
        IntStream.range(0, shares.length)
            .forEach(sex -> Arrays.setAll(shares[sex], bin -> regime.share(place, sex, bin)));
        return Optional.of(
            new Gear(population, population.fleets().get(i), shares, catchabilities));
      }
    }
    return Optional.empty();
  }

  /** Returns whether it has a part in the fishing to come. */
  boolean stillFishes() {
    return Stream.of(shares).flatMapToDouble(Arrays::stream).anyMatch(share -> share > 0);
  }

  double fishingMortality(TrueYear year, int sex, int bin) {
    return shares[sex][bin] * year.fishing()[sex][bin];
  }

  /** Returns the catch in the unit of its series. */
  double landed(TrueYear year, int sex, int bin) {
    return caught(year, sex, bin) * (fleet.catchInWeight() ? latest(fleet.weight(), sex, bin) : 1);
  }

  double indexed(TrueYear year, int sex, int bin) {
    double change =
        catchability(Catchabilities.OF_INDEX, year.year(), sex, bin)
            / catchability(Catchabilities.OF_INDEX, population.years().last(), sex, bin);
    return change
        * latest(fleet.index().orElseThrow(), sex, bin)
        * year.alive(fleet.timing(), sex, bin);
  }

  double catchability(String kind, int year, int sex, int bin) {
    String name = population.sexes().isEmpty() ? null : population.sexes().get(sex);
    return catchabilities.at(kind, fleet.name(), year, name, population.bins().get(bin));
  }

  /** Returns the fish that its compositions are drawn from. */
  double sampled(TrueYear year, int sex, int bin) {
    return fleet.fishes()
        ? caught(year, sex, bin)
        : latest(fleet.selectivity(), sex, bin) * year.alive(fleet.timing(), sex, bin);
  }

  private double caught(TrueYear year, int sex, int bin) {
    return fishingMortality(year, sex, bin) * year.alive(Double.NaN, sex, bin);
  }

  private double latest(Population.Values values, int sex, int bin) {
    return values.at(population.years().last(), sex)[bin];
  }
}
