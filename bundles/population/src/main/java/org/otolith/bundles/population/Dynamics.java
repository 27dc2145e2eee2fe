package org.otolith.bundles.population;

import org.otolith.api.math.Real;
import org.otolith.api.population.Schedule;

/** The numbers in every year: survivors age or grow, recruits join them, and all then die at Z. */
final class Dynamics {
  private final Frame frame;
  private final Mortality mortality;
  private final Real[][][] numbers;
  private final Real[][][] survivors;
  private final Real[] recruits;
  private final Schedule mean;

  /** Projects the stock from the first year's numbers, which lack that year's recruits. */
  Dynamics(Parts parts, Real[][] first) {
    frame = parts.frame();
    mortality = parts.mortality();
    int count = frame.years().count();
    numbers = new Real[count][][];
    survivors = new Real[count][][];
    recruits = new Real[count];
    for (int y = 0; y < count; y++) {
      int year = frame.years().first() + y;
      Real[][] older = y == 0 ? first : carried(parts, year, survivors[y - 1]);
      Real young =
          parts
              .recruits()
              .next(
                  year,
                  then ->
                      parts
                          .spawners()
                          .of(then, then == year ? older[0] : numbers(then, 0), mortality));
      recruits[y] = young;
      numbers[y] =
          Reals.rows(
              older.length, sex -> Reals.plus(older[sex], parts.cycle().entering(sex, young)));
      survivors[y] = Reals.rows(older.length, sex -> alive(year, sex, 1));
    }
    mean = frame.remembered(this::average);
  }

  Real[] numbers(int year, int sex) {
    return numbers[year - frame.years().first()][sex];
  }

  Real recruits(int year) {
    return recruits[year - frame.years().first()];
  }

  /** Returns the numbers after a fraction of the year, or for NaN their mean over the year. */
  Real[] at(double timing, int year, int sex) {
    return Double.isNaN(timing) ? mean.at(year, sex) : alive(year, sex, timing);
  }

  /** Returns a fleet's catch in numbers, by Baranov's equation. */
  Real[] caught(Fleet fleet, int year, int sex) {
    return Reals.times(fleet.fishingMortality().at(year, sex), mean.at(year, sex));
  }

  private Real[] alive(int year, int sex, double fraction) {
    Real[] start = numbers(year, sex);
    Real[] logSurvival = mortality.logSurvival().at(year, sex);
    return Reals.of(
        start.length,
        bin ->
            start[bin].isZero()
                ? Real.ZERO
                : start[bin].times(logSurvival[bin].times(fraction).exp()));
  }

  /** Returns N (1 - exp(-Z)) / Z, as the year's deaths over Z. */
  private Real[] average(int year, int sex) {
    Real[] start = numbers(year, sex);
    Real[] end = survivors[year - frame.years().first()][sex];
    Real[] logSurvival = mortality.logSurvival().at(year, sex);
    return Reals.of(
        start.length,
        bin ->
            logSurvival[bin].isZero()
                ? start[bin]
                : end[bin].minus(start[bin]).dividedBy(logSurvival[bin]));
  }

  private Real[][] carried(Parts parts, int year, Real[][] lastYear) {
    return Reals.rows(
        lastYear.length,
        sex -> {
          Real[] expected = parts.cycle().advance(sex, lastYear[sex]);
          return parts
              .survivalError()
              .map(error -> error.about(expected, year, sex))
              .orElse(expected);
        });
  }
}
