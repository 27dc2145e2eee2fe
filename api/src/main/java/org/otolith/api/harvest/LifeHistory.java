package org.otolith.api.harvest;

import java.util.Arrays;
import org.otolith.api.data.Years;
import org.otolith.api.math.Vectors;
import org.otolith.api.population.Population;

/** A stock's biology over a window of years, by {@link Cells cell}. */
final class LifeHistory {
  /**
   * A measure of spawners, with the natural deaths before spawning already taken off.
   *
   * @param perFish ends at the last cell that counts
   * @param fBefore empty if spawning comes before all fishing
   */
  record Output(double[] perFish, double[] fBefore) {
    /** Returns the total when the fishing mortality is f times a pattern. */
    double of(double[] numbers, double[] pattern, double f) {
      if (fBefore.length == 0) {
        return Vectors.dot(perFish, numbers);
      }
      double total = 0;
      for (int cell = 0; cell < perFish.length; cell++) {
        total += numbers[cell] * perFish[cell] * Math.exp(-fBefore[cell] * pattern[cell] * f);
      }
      return total;
    }
  }

  final Cells cells;
  final double[] natural;
  final double[] matureWeight;
  final double[] recruitShares;
  final Output ssb;
  final Output spawners;

  /** The share of a cell's survivors that stays in it. */
  private final double[] staying;

  /** The moves to later cells, in order of origin. */
  private final int[] origins;

  private final int[] arrivals;
  private final double[] moving;

  LifeHistory(Population population, Years years) {
    cells = new Cells(population);
    int bins = cells.bins();
    natural = cells.mean(years, population.naturalMortality());
    matureWeight = cells.mean(years, population.weight());
    double[] maturity = cells.mean(years, population.maturity());
    Arrays.setAll(matureWeight, cell -> matureWeight[cell] * maturity[cell]);
    recruitShares = cells.in(years.last(), (year, sex) -> population.recruitShares()[sex]);
    ssb = output(population.ssb(), years);
    spawners = output(population.recruitment().spawners(), years);

    double[][][] transition = population.transition();
    staying = new double[cells.count()];
    int[] pairs = new int[cells.count() * bins];
    int count = 0;
    for (int cell = 0; cell < staying.length; cell++) {
      double[] shares = transition[cell / bins][cell % bins];
      staying[cell] = shares[cell % bins];
      for (int to = cell % bins + 1; to < bins; to++) {
        if (shares[to] != 0) {
          pairs[count++] = cell * bins + to;
        }
      }
    }
    origins = new int[count];
    arrivals = new int[count];
    moving = new double[count];
    for (int move = 0; move < count; move++) {
      int origin = pairs[move] / bins;
      origins[move] = origin;
      arrivals[move] = origin - origin % bins + pairs[move] % bins;
      moving[move] = transition[origin / bins][origin % bins][pairs[move] % bins];
    }
  }

  /** Moves a year's survivors to where they are at the start of the next. */
  void advance(double[] numbers, double[] survival) {
    int move = origins.length - 1;
    // No fish moves to an earlier cell, so from the last cell down this can be done in place.
    for (int cell = numbers.length - 1; cell >= 0; cell--) {
      double survivors = numbers[cell] * survival[cell];
      numbers[cell] = survivors * staying[cell];
      for (; move >= 0 && origins[move] == cell; move--) {
        numbers[arrivals[move]] += survivors * moving[move];
      }
    }
  }

  /**
   * Returns the equilibrium numbers per recruit when the fishing mortality is f times a pattern.
   */
  double[] perRecruit(double[] pattern, double f) {
    double[] numbers = recruitShares.clone();
    int move = 0;
    for (int cell = 0; cell < numbers.length; cell++) {
      double survival = Math.exp(-natural[cell] - pattern[cell] * f);
      numbers[cell] /= 1 - survival * staying[cell];
      for (; move < origins.length && origins[move] == cell; move++) {
        numbers[arrivals[move]] += numbers[cell] * survival * moving[move];
      }
    }
    return numbers;
  }

  private Output output(Population.Spawning measure, Years years) {
    double[] perFish = cells.mean(years, measure.output());
    double[] mBefore = cells.mean(years, measure.mBefore());
    Arrays.setAll(perFish, cell -> perFish[cell] * Math.exp(-mBefore[cell] * natural[cell]));
    int end = perFish.length;
    while (end > 0 && perFish[end - 1] == 0) {
      end--;
    }
    double[] fBefore = cells.mean(years, measure.fBefore());
    return new Output(
        Arrays.copyOf(perFish, end), Vectors.dot(fBefore, fBefore) > 0 ? fBefore : new double[0]);
  }
}
