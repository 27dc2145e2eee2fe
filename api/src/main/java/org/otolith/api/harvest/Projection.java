package org.otolith.api.harvest;

import java.util.Arrays;
import org.otolith.api.math.Vectors;

/**
 * A stock on its way through the future, for one thread. Each year, call {@link #recruit}, and then
 * {@link #fish} or {@link #take}, which ends the year.
 */
public final class Projection {
  /**
   * A year's fishing.
   *
   * @param f its Fbar, but for any change of {@link #scaleMales}
   * @param ssb the spawning stock of that year, in the model's measure
   */
  public record Harvest(double f, double yield, double ssb) {}

  private record Assessed(Projection stock, double error, double biomass, double unfishedBiomass)
      implements Status {
    @Override
    public double lastCatch() {
      return stock.lastCatch;
    }

    @Override
    public Regime regime() {
      return stock.regime;
    }

    @Override
    public double catchAt(double f) {
      Regime regime = stock.regime;
      return error * Baranov.catchWeight(regime, stock.numbers, regime.fishery.pattern(), f);
    }
  }

  private final Regime regime;
  private final LifeHistory life;
  private final Baranov baranov;
  private final double[] numbers;
  private final double[] pattern;

  /** The spawners of the last {@code lag} years, each at its step modulo the lag. */
  private final double[] spawned;

  /** NaN until it is asked for. */
  private double biomass = Double.NaN;

  private int step;
  private double lastF;
  private double lastCatch;

  /** Starts before the recruits of the first projected year. */
  public Projection(Outset outset) {
    regime = outset.regime();
    life = regime.life;
    baranov = new Baranov(regime);
    numbers = outset.survivors().clone();
    pattern = regime.fishery.pattern().clone();
    double[] spawners = outset.history().spawners();
    spawned = Arrays.copyOfRange(spawners, outset.history().recruits().length, spawners.length);
    for (int i = spawned.length - 2; i >= 0; i--) {
      spawned[i] = Double.isNaN(spawned[i]) ? spawned[i + 1] : spawned[i];
    }
    lastF = regime.recentF();
    lastCatch = outset.lastCatch();
  }

  /**
   * Adds the year's recruits, and returns how many they are. With no lag, their parents are the
   * fish now alive, fished until spawning at last year's F.
   */
  public double recruit(RecruitmentScenario.Future future) {
    double parents =
        spawned.length > 0
            ? spawned[step % spawned.length]
            : life.spawners.of(numbers, pattern, lastF);
    double recruits = future.recruits(step, parents);
    for (int cell = 0; cell < numbers.length; cell++) {
      numbers[cell] += recruits * life.recruitShares[cell];
    }
    biomass = Double.NaN;
    return recruits;
  }

  /** Returns the mature biomass of both sexes, at the start of the year. */
  public double biomass() {
    if (Double.isNaN(biomass)) {
      biomass = Vectors.dot(numbers, life.matureWeight);
    }
    return biomass;
  }

  /** Returns the stock as a rule sees it, with all its numbers multiplied by an error. */
  public Status assessed(double error, double unfishedBiomass) {
    return new Assessed(this, error, error * biomass(), unfishedBiomass);
  }

  /** Has any males fished at a multiple of the regime's pattern, from now on. */
  public void scaleMales(double factor) {
    double[] usual = regime.fishery.pattern();
    for (int cell = life.cells.bins(); cell < pattern.length; cell++) {
      pattern[cell] = usual[cell] * factor;
    }
  }

  /** Returns a copy of one sex's numbers at the start of the year. */
  public double[] numbers(int sex) {
    return ofSex(numbers, sex, 1);
  }

  /** Returns one sex's natural mortality. */
  public double[] naturalMortality(int sex) {
    return ofSex(life.natural, sex, 1);
  }

  /** Returns one sex's fishing mortality at an Fbar. */
  public double[] fishingMortality(int sex, double f) {
    return ofSex(pattern, sex, f);
  }

  /** Fishes at an Fbar. */
  public Harvest fish(double f) {
    baranov.apply(numbers, pattern, f);
    return endYear(f);
  }

  /** Takes a catch in weight, or as much of it as the highest Fbar allowed can. */
  public Harvest take(double quota, double highestF) {
    return endYear(baranov.solve(numbers, pattern, quota, highestF));
  }

  private Harvest endYear(double f) {
    Harvest harvest = new Harvest(f, baranov.caught(), life.ssb.of(numbers, pattern, f));
    if (spawned.length > 0) {
      spawned[step % spawned.length] = life.spawners.of(numbers, pattern, f);
    }
    life.advance(numbers, baranov.survival);
    biomass = Double.NaN;
    step++;
    lastF = f;
    lastCatch = harvest.yield();
    return harvest;
  }

  private double[] ofSex(double[] values, int sex, double factor) {
    double[] own = new double[life.cells.bins()];
    Arrays.setAll(own, bin -> values[sex * own.length + bin] * factor);
    return own;
  }
}
