package org.otolith.api.harvest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.otolith.api.data.Row;
import org.otolith.api.data.Years;
import org.otolith.api.math.Vectors;
import org.otolith.api.population.Dynamics;
import org.otolith.api.population.Population;
import org.otolith.api.report.Numbers;

/**
 * The biology and the pattern of fishing that are taken to hold from now on. Every {@code f} here
 * is an Fbar, as the model reports it; it scales all fleets and ages alike. Immutable.
 */
public final class Regime {
  /**
   * What one recruit gives over its life.
   *
   * @param yield what is landed, in the unit of the catch data
   * @param ssb in the model's measure of the spawning stock
   * @param spawners in the measure that a stock-recruit curve takes
   * @param biomass mature, of both sexes, at the start of the year
   */
  public record PerRecruit(double yield, double ssb, double spawners, double biomass) {}

  /**
   * An age, or a length class, of one sex.
   *
   * @param label such as {@code age 4} or {@code females of age 4}
   * @param at the age, or the lower edge of the class
   * @param fPerFbar its fishing mortality at an Fbar of 1
   * @param selected that over the highest of any bin
   */
  public record Bin(
      String label, double at, double naturalMortality, double fPerFbar, double selected) {
    /** Returns the share of its fish that die in a year at an Fbar: 1 - exp(-Z). */
    public double mortality(double f) {
      return -Math.expm1(-naturalMortality - fPerFbar * f);
    }

    /** Returns the highest Fbar at which no more than a share of its fish die in a year. */
    public double fAtMortality(double share) {
      return fPerFbar > 0
          ? Math.max(0, -Math.log1p(-share) - naturalMortality) / fPerFbar
          : Double.POSITIVE_INFINITY;
    }
  }

  /** A bin is materially fished if its F is at least this share of the highest. */
  public static final double MATERIAL = 0.1;

  /** An F at the most fished age that leaves next to nothing of it. */
  private static final double ANNIHILATING = 10;

  final LifeHistory life;
  final Fishery fishery;

  final Baranov baranov;

  /** The model's own cycle under this regime; without it, the equations of the view hold. */
  final Optional<Dynamics.Outlook> outlook;

  private final Population.Structure structure;
  private final Years biologyYears;
  private final int lag;
  private final List<Bin> bins;
  private final double unfishedSpawners;
  private final boolean hasDiscards;

  private Regime(Population population, Years biologyYears, Fishery fishery) {
    this.biologyYears = biologyYears;
    this.fishery = fishery;
    structure = population.structure();
    lag = population.recruitment().lag();
    life = new LifeHistory(population, biologyYears);
    bins = bins(population, life.natural, fishery.pattern());
    baranov = new Baranov(life.natural);
    outlook = population.dynamics().map(own -> own.under(fishery.years(), biologyYears));
    unfishedSpawners = spawnersPerRecruit(0);
    hasDiscards = outlook.isPresent() && outlook.get().perRecruit(highestF() / 50).discards() > 0;
  }

  /** Returns a population's recent regime; none if its Fbar has always been 0. */
  public static Optional<Regime> of(Population population, Window window) {
    return Fishery.of(population, window)
        .map(fishery -> new Regime(population, window.biology(population.years()), fishery));
  }

  /**
   * Returns the years that gave the pattern: the window's, unless the fishery was closed in all.
   */
  public Years fishingYears() {
    return fishery.years();
  }

  /** Returns the years that gave the biology. */
  public Years biologyYears() {
    return biologyYears;
  }

  /** Returns the window's mean Fbar, which is 0 if the fishery was closed throughout. */
  public double recentF() {
    return fishery.recentF();
  }

  /** Returns the catch that the data would record of a unit of weight that is landed. */
  public double catchScale() {
    return outlook.isPresent() ? outlook.get().catchScale() : 1;
  }

  /** Returns what the reader must know of how catches are counted, as sentences. */
  public List<String> remarks() {
    List<String> remarks =
        new ArrayList<>(outlook.map(Dynamics.Outlook::remarks).orElse(List.of()));
    if (catchScale() != 1) {
      remarks.add(
          "Catches are in the unit of the catch data, which record "
              + Numbers.brief(catchScale())
              + " of each unit of weight that the model lands. Biomass is in the model's unit.");
    }
    return remarks;
  }

  /** Returns whether any fleet puts fish back. */
  public boolean hasDiscards() {
    return hasDiscards;
  }

  /** Returns one sex's F at a selectivity of 1, summed over fleets, per unit of Fbar. */
  public double intensity(int sex) {
    return fishery.intensity()[sex];
  }

  /**
   * Returns the Fbar at which females, or else the males that alone are fished, have an intensity.
   */
  public double fAtIntensity(double intensity) {
    double perF = intensity(0) > 0 ? intensity(0) : intensity(life.cells.sexes() - 1);
    return perF > 0 ? intensity / perF : highestF();
  }

  /** Returns a fleet's share of the F in a bin, by its place in {@link Population#fleets()}. */
  public double share(int fleet, int sex, int bin) {
    int cell = sex * life.cells.bins() + bin;
    double total = fishery.pattern()[cell];
    return total > 0 ? fishery.patternByFleet()[fleet][cell] / total : 0;
  }

  /** Returns the highest F worth considering: the most fished age then has an F of 10. */
  public double highestF() {
    return ANNIHILATING / Arrays.stream(fishery.pattern()).max().orElseThrow();
  }

  /** Returns whether spawners per recruit mean anything, as they do not for biomass alone. */
  public boolean hasSpr() {
    return structure != Population.Structure.BIOMASS
        && unfishedSpawners > 0
        && Double.isFinite(unfishedSpawners);
  }

  /** Returns whether the bins are ages. */
  public boolean hasAges() {
    return structure == Population.Structure.AGE;
  }

  /** Returns the bins of the females, and then those of any males. */
  public List<Bin> bins() {
    return bins;
  }

  /** Returns the materially fished bin that loses the largest share of its fish at an Fbar. */
  public Bin hardestHit(double f) {
    return bins.stream()
        .filter(bin -> bin.selected >= MATERIAL)
        .max(Comparator.comparingDouble(bin -> bin.mortality(f)))
        .orElseThrow();
  }

  /** Returns what one recruit gives at an Fbar. */
  public PerRecruit perRecruit(double f) {
    if (outlook.isPresent()) {
      Dynamics.Outturn own = outlook.get().perRecruit(f);
      return new PerRecruit(own.yield(), own.ssb(), own.spawners(), own.biomass());
    }
    double[] pattern = fishery.pattern();
    double[] numbers = life.perRecruit(pattern, f);
    return new PerRecruit(
        Baranov.catchWeight(this, numbers, pattern, f),
        life.ssb.of(numbers, pattern, f),
        life.spawners.of(numbers, pattern, f),
        Vectors.dot(numbers, life.matureWeight));
  }

  /** Returns the spawners per recruit that parent the next recruits: with no lag, not those too. */
  public double parentsPerRecruit(double f) {
    if (outlook.isPresent()) {
      return outlook.get().perRecruit(f).parents();
    }
    double own = lag == 0 ? life.spawners.of(life.recruitShares, fishery.pattern(), f) : 0;
    return spawnersPerRecruit(f) - own;
  }

  /** Returns the spawning potential ratio: spawners per recruit, over those without fishing. */
  public double spr(double f) {
    return spawnersPerRecruit(f) / unfishedSpawners;
  }

  /**
   * Returns the F that gives a spawning potential ratio; infinity if none up to the highest does.
   */
  public double fAtSpr(double ratio) {
    double low = 0;
    double high = highestF();
    if (ratio >= 1 || spr(high) > ratio) {
      return ratio >= 1 ? 0 : Double.POSITIVE_INFINITY;
    }
    // The log of SPR is convex in F, so secants from the left climb to the root without passing it.
    double excessAtLow = -Math.log(ratio);
    double f = 1e-6 * high;
    for (int step = 0; step < 100; step++) {
      double excess = Math.log(spr(f) / ratio);
      if (Math.abs(excess) < 1e-12) {
        break;
      }
      double next = f + excess * (f - low) / (excessAtLow - excess);
      low = f;
      excessAtLow = excess;
      f = next;
    }
    return f;
  }

  /** Returns the highest share of any age, or length, that dies in a year: 1 - exp(-Z). */
  public double highestMortality(double f) {
    double highest = 0;
    for (int cell = 0; cell < life.natural.length; cell++) {
      highest = Math.max(highest, life.natural[cell] + fishery.pattern()[cell] * f);
    }
    return -Math.expm1(-highest);
  }

  /**
   * Returns the highest F at which no age that is fished at all loses more than a share of its fish
   * in a year. A curve of selectivity never reaches 0, so most limits should pick their {@link
   * #bins()}.
   */
  public double fAtMortality(double share) {
    return bins.stream().mapToDouble(bin -> bin.fAtMortality(share)).min().orElseThrow();
  }

  /** Returns natural mortality, averaged over the spawners of an unfished stock. */
  public double spawnersNaturalMortality() {
    double[] deaths = life.perRecruit(fishery.pattern(), 0);
    double spawners = life.spawners.of(deaths, fishery.pattern(), 0);
    Arrays.setAll(deaths, cell -> deaths[cell] * life.natural[cell]);
    return life.spawners.of(deaths, fishery.pattern(), 0) / spawners;
  }

  private static List<Bin> bins(Population population, double[] natural, double[] pattern) {
    int count = population.bins().size();
    String kind = population.structure() == Population.Structure.AGE ? "age " : "length ";
    double highest = Arrays.stream(pattern).max().orElseThrow();
    Bin[] bins = new Bin[pattern.length];
    for (int cell = 0; cell < bins.length; cell++) {
      double at = population.bins().get(cell % count);
      String sex = bins.length > count ? population.sexes().get(cell / count) + "s of " : "";
      bins[cell] =
          new Bin(
              sex + kind + Row.format(at),
              at,
              natural[cell],
              pattern[cell],
              pattern[cell] / highest);
    }
    return List.of(bins);
  }

  private double spawnersPerRecruit(double f) {
    return outlook.isPresent()
        ? outlook.get().perRecruit(f).spawners()
        : life.spawners.of(life.perRecruit(fishery.pattern(), f), fishery.pattern(), f);
  }
}
