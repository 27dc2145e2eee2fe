package org.otolith.api.harvest;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.otolith.api.math.Vectors;
import org.otolith.api.population.Dynamics;
import org.otolith.api.population.Population;

/** The course of a stock that has no cycle of its own, by the equations of {@link Population}. */
final class ViewCourse implements Dynamics.Course {
  /** An F and the recruits that follow it are found in turn, until F changes by less than this. */
  private static final double SETTLED = 1e-10;

  private static final int MOST_ROUNDS = 100;

  private final Regime regime;
  private final LifeHistory life;
  private final Baranov baranov;
  private final double[] numbers;
  private final double[] pattern;

  /** The spawners of the last {@code lag} years, each at its step modulo the lag. */
  private final double[] spawned;

  /** The numbers before the year's recruits, if those follow its own fishing; else empty. */
  private final double[] older;

  private DoubleUnaryOperator bySpawners = spawners -> 0;
  private double recruits;
  private double parents;

  /** NaN until it is asked for. */
  private double biomass = Double.NaN;

  /** The F whose survival {@link #baranov} holds for these numbers, or NaN. */
  private double solved = Double.NaN;

  private int step;
  private double lastF;

  ViewCourse(Outset outset, double[] spawners) {
    regime = outset.regime();
    life = regime.life;
    baranov = regime.baranov.copy();
    numbers = outset.survivors().clone();
    pattern = regime.fishery.pattern().clone();
    spawned = spawners;
    boolean followsF = spawners.length == 0 && life.spawners.fBefore().length > 0;
    older = followsF ? numbers.clone() : new double[0];
    lastF = regime.recentF();
  }

  @Override
  public double recruit(DoubleUnaryOperator relation) {
    bySpawners = relation;
    System.arraycopy(numbers, 0, older, 0, older.length);
    addRecruits(lastF);
    return recruits;
  }

  @Override
  public double biomass() {
    if (Double.isNaN(biomass)) {
      biomass = Vectors.dot(numbers, life.matureWeight);
    }
    return biomass;
  }

  @Override
  public double[] numbers(int sex) {
    return ofSex(numbers, sex, 1);
  }

  @Override
  public double[] naturalMortality(int sex) {
    return ofSex(life.natural, sex, 1);
  }

  @Override
  public double[] fishingMortality(int sex, double f) {
    return ofSex(pattern, sex, f);
  }

  @Override
  public void scaleMales(double factor) {
    double[] usual = regime.fishery.pattern();
    for (int cell = life.cells.bins(); cell < pattern.length; cell++) {
      pattern[cell] = usual[cell] * factor;
    }
    solved = Double.NaN;
  }

  @Override
  public double modelledF() {
    return Double.NaN;
  }

  @Override
  public double yieldAt(double f) {
    if (older.length == 0) {
      return Baranov.catchWeight(regime, numbers, regime.fishery.pattern(), f);
    }
    double[] then = older.clone();
    double young = bySpawners.applyAsDouble(life.spawners.of(older, pattern, f));
    Arrays.setAll(then, cell -> then[cell] + young * life.recruitShares[cell]);
    return Baranov.catchWeight(regime, then, regime.fishery.pattern(), f);
  }

  @Override
  public double fFor(double yield, double highestF) {
    double f = baranov.solve(numbers, regime.fishery.catchWeight(), pattern, yield, highestF);
    for (int round = 0; older.length > 0 && round < MOST_ROUNDS; round++) {
      double before = f;
      addRecruits(f);
      f = baranov.solve(numbers, regime.fishery.catchWeight(), pattern, yield, highestF);
      if (Math.abs(f - before) <= SETTLED * f) {
        break;
      }
    }
    solved = f;
    return f;
  }

  @Override
  public Dynamics.Outturn fish(double f) {
    if (f != solved) {
      if (older.length > 0) {
        addRecruits(f);
      }
      baranov.apply(numbers, regime.fishery.catchWeight(), pattern, f);
    }
    double spawners = life.spawners.of(numbers, pattern, f);
    Dynamics.Outturn year =
        new Dynamics.Outturn(
            f,
            recruits,
            baranov.caught(),
            0,
            life.ssb.of(numbers, pattern, f),
            spawners,
            spawned.length > 0 ? spawners : parents,
            biomass());
    if (spawned.length > 0) {
      spawned[step % spawned.length] = spawners;
    }
    life.advance(numbers, baranov.survival);
    recruits = 0;
    bySpawners = any -> 0;
    System.arraycopy(numbers, 0, older, 0, older.length);
    biomass = Double.NaN;
    solved = Double.NaN;
    step++;
    lastF = f;
    return year;
  }

  @Override
  public Dynamics.Observed observed() {
    throw new UnsupportedOperationException("this stock has no model to say how it is observed");
  }

  /** Adds the recruits that follow an F, in place of any that followed another. */
  private void addRecruits(double f) {
    System.arraycopy(older, 0, numbers, 0, older.length);
    parents =
        spawned.length > 0 ? spawned[step % spawned.length] : life.spawners.of(numbers, pattern, f);
    recruits = bySpawners.applyAsDouble(parents);
    for (int cell = 0; cell < numbers.length; cell++) {
      numbers[cell] += recruits * life.recruitShares[cell];
    }
    biomass = Double.NaN;
    solved = Double.NaN;
  }

  private double[] ofSex(double[] values, int sex, double factor) {
    double[] own = new double[life.cells.bins()];
    Arrays.setAll(own, bin -> values[sex * own.length + bin] * factor);
    return own;
  }
}
