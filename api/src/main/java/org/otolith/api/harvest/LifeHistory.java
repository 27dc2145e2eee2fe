package org.otolith.api.harvest;

import java.util.Arrays;
import org.otolith.api.data.Years;
import org.otolith.api.population.Population;

/** A stock's biology over a window of years, by {@link Cells cell}. */
final class LifeHistory {
  /** A measure of spawners, with the natural deaths before spawning already taken off. */
  record Output(double[] perFish, double[] fBefore) {
    /** Returns the total when the fishing mortality is f times a pattern. */
    double of(double[] numbers, double[] pattern, double f) {
      double total = 0;
      for (int cell = 0; cell < numbers.length; cell++) {
        double each = numbers[cell] * perFish[cell];
        total +=
            fBefore[cell] == 0 || each == 0
                ? each
                : each * Math.exp(-fBefore[cell] * pattern[cell] * f);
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

  /** Fills in where a year's survivors are at the start of the next. */
  void advance(double[] survivors, double[] next) {
    for (int cell = 0; cell < next.length; cell++) {
      next[cell] = survivors[cell] * staying[cell];
    }
    for (int move = 0; move < origins.length; move++) {
      next[arrivals[move]] += survivors[origins[move]] * moving[move];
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
    return new Output(perFish, cells.mean(years, measure.fBefore()));
  }
}
