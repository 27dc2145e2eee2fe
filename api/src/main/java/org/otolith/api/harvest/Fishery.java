package org.otolith.api.harvest;

import java.util.Arrays;
import java.util.Optional;
import org.otolith.api.data.Years;
import org.otolith.api.math.Vectors;
import org.otolith.api.population.Population;

/**
 * The fleets' mean pattern of fishing over a window of years, per unit of Fbar.
 *
 * @param years those that gave the pattern
 * @param patternByFleet F by {@link Cells cell}, for each of the population's fleets
 * @param catchWeight of one fish, over the fleets in proportion to their F
 * @param intensity by sex: F at a selectivity of 1, summed over fleets
 */
record Fishery(
    Years years,
    double recentF,
    double[] pattern,
    double[][] patternByFleet,
    double[] catchWeight,
    double[] intensity) {
  /** Returns the window's pattern or, if it was closed, that of the last years that were fished. */
  static Optional<Fishery> of(Population population, Window window) {
    Years all = population.years();
    Cells cells = new Cells(population);
    Years recent = window.fishing(all);
    double recentF = fbar(population, cells.mean(recent, population::fishingMortality));
    if (recentF > 0) {
      return Optional.of(over(population, recent, window.biology(all), recentF));
    }
    for (int year = recent.first() - 1; year >= all.first(); year--) {
      if (fbar(population, cells.in(year, population::fishingMortality)) > 0) {
        Years open = Window.last(window.fishingYears(), new Years(all.first(), year));
        return Optional.of(over(population, open, window.biology(all), 0));
      }
    }
    return Optional.empty();
  }

  /** Returns one sex's F at a selectivity of 1, summed over fleets. */
  static double intensity(Population population, int year, int sex) {
    double total = 0;
    for (Population.Fleet fleet : population.fleets()) {
      double selected = fleet.fishes() ? Vectors.sum(fleet.selectivity().at(year, sex)) : 0;
      total += selected > 0 ? Vectors.sum(fleet.fishingMortality().at(year, sex)) / selected : 0;
    }
    return total;
  }

  private static Fishery over(Population population, Years years, Years biology, double recentF) {
    Cells cells = new Cells(population);
    double unit = fbar(population, cells.mean(years, population::fishingMortality));
    double[] pattern = new double[cells.count()];
    double[] catchWeight = new double[cells.count()];
    double[][] byFleet = new double[population.fleets().size()][];
    for (int i = 0; i < byFleet.length; i++) {
      Population.Fleet fleet = population.fleets().get(i);
      byFleet[i] = cells.mean(years, fleet.fishingMortality());
      double[] weight = cells.mean(biology, fleet.weight());
      for (int cell = 0; cell < pattern.length; cell++) {
        byFleet[i][cell] /= unit;
        pattern[cell] += byFleet[i][cell];
        catchWeight[cell] += byFleet[i][cell] * weight[cell];
      }
    }
    Arrays.setAll(catchWeight, cell -> pattern[cell] > 0 ? catchWeight[cell] / pattern[cell] : 0);
    double[] intensity = new double[cells.sexes()];
    for (int year = years.first(); year <= years.last(); year++) {
      for (int sex = 0; sex < intensity.length; sex++) {
        intensity[sex] += intensity(population, year, sex) / (years.count() * unit);
      }
    }
    return new Fishery(years, recentF, pattern, byFleet, catchWeight, intensity);
  }

  private static double fbar(Population population, double[] fishing) {
    double total = 0;
    for (int sex = 0; sex < population.sexCount(); sex++) {
      for (int bin : population.fbarBins()) {
        total += fishing[sex * population.bins().size() + bin];
      }
    }
    return total / (population.sexCount() * population.fbarBins().size());
  }
}
