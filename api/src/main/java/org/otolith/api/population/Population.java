package org.otolith.api.population;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.data.Years;
import org.otolith.api.model.ModelContext;

/**
 * A model's population in plain numbers: enough for per-recruit curves, reference points,
 * projections and management strategy evaluation. A process model offers it through {@link
 * ModelContext#expose}. No array may be changed.
 *
 * <p>Each year, recruits are added by {@code recruitShares}; fish are counted; they die at the rate
 * Z = M + the fleets' F, and fleets take N F (1 - exp(-Z)) / Z; the survivors move by {@code
 * transition}. A model of biomass alone has one bin, a weight of 1, and its production as recruits
 * with a lag of 1.
 */
public final class Population {
  /** What the bins are. */
  public enum Structure {
    AGE,
    LENGTH,
    BIOMASS
  }

  /** Numbers that differ by year, sex and bin. */
  @ConsumerType
  @FunctionalInterface
  public interface Values {
    /** Returns a value for each bin, in one of the population's years. */
    double[] at(int year, int sex);
  }

  /**
   * A measure of the spawning stock: the sum of N output exp(-fBefore F - mBefore M).
   *
   * @param output of one fish; 0 for a sex that does not count
   * @param fBefore with {@code mBefore}, the share of the year's mortality that precedes spawning
   */
  public record Spawning(Values output, Values fBefore, Values mBefore) {
    /** Returns the total for one sex's numbers and mortality rates, on one year's biology. */
    public double of(int year, int sex, double[] numbers, double[] fishing, double[] natural) {
      double[] each = output.at(year, sex);
      double[] f = fBefore.at(year, sex);
      double[] m = mBefore.at(year, sex);
      double total = 0;
      for (int bin = 0; bin < numbers.length; bin++) {
        total +=
            numbers[bin] * each[bin] * Math.exp(-f[bin] * fishing[bin] - m[bin] * natural[bin]);
      }
      return total;
    }
  }

  /**
   * A fishery or a survey.
   *
   * @param fishes false for a survey, whose fishing mortality is 0
   * @param selectivity the pattern of its catch; where F has its own pattern, F over its highest
   * @param weight of one fish in its catch
   * @param catchInWeight whether its catch is given in weight rather than numbers
   * @param timing the fraction of the year gone when it samples; NaN for the year's mean numbers
   * @param index what one fish then alive adds to its index, if it has one
   * @param landed the weight that it lands, in the unit of the catch data; without it, that of all
   *     the fish that it kills
   * @param exactCatch whether its F is solved from its catches, which then have no likelihood
   */
  public record Fleet(
      String name,
      boolean fishes,
      Values fishingMortality,
      Values selectivity,
      Values weight,
      boolean catchInWeight,
      double timing,
      Optional<Values> index,
      Optional<Values> landed,
      boolean exactCatch) {
    /** Makes a fleet that lands all that it kills, and whose catches are fitted. */
    public Fleet(
        String name,
        boolean fishes,
        Values fishingMortality,
        Values selectivity,
        Values weight,
        boolean catchInWeight,
        double timing,
        Optional<Values> index) {
      this(
          name,
          fishes,
          fishingMortality,
          selectivity,
          weight,
          catchInWeight,
          timing,
          index,
          Optional.empty(),
          false);
    }
  }

  /**
   * The recruitment process: R = median(spawners, lag years before) exp(d), where d is {@code
   * persistence} times last year's d plus a normal deviate. With a lag of 0, spawners are counted
   * before the year's recruits arrive.
   *
   * @param byYear the recruits of both sexes in each of the population's years
   * @param spawners what {@code median} takes; its timing is the one for spawners per recruit
   * @param usesSpawners false if {@code median} is the same for any stock. For a random walk it is
   *     the last year's recruitment
   * @param sd of the deviate
   * @param persistence 0 for independent years, 1 for a random walk
   * @param lastDeviation d in the last year
   */
  public record Recruits(
      double[] byYear,
      Spawning spawners,
      int lag,
      DoubleUnaryOperator median,
      boolean usesSpawners,
      double sd,
      double persistence,
      double lastDeviation) {}

  private final Structure structure;
  private final Years years;
  private final List<Double> bins;
  private final List<String> sexes;
  private final Values numbers;
  private final Values naturalMortality;
  private final Values weight;
  private final Values maturity;
  private final Spawning ssb;
  private final List<Fleet> fleets;
  private final double[][][] transition;
  private final double[][] recruitShares;
  private final List<Integer> fbarBins;
  private final Recruits recruitment;
  private final Optional<double[][]> ageingError;
  private final Optional<Dynamics> dynamics;

  Population(PopulationBuilder given) {
    structure = given.structure;
    years = given.years;
    bins = given.bins;
    sexes = given.sexes;
    numbers = Objects.requireNonNull(given.numbers, "numbers");
    naturalMortality = Objects.requireNonNull(given.naturalMortality, "naturalMortality");
    weight = Objects.requireNonNull(given.weight, "weight");
    maturity = Objects.requireNonNull(given.maturity, "maturity");
    ssb = Objects.requireNonNull(given.ssb, "ssb");
    fleets = Objects.requireNonNull(given.fleets, "fleets");
    transition = Objects.requireNonNull(given.transition, "transition");
    recruitShares = Objects.requireNonNull(given.recruitShares, "recruitShares");
    fbarBins = Objects.requireNonNull(given.fbarBins, "fbarBins");
    recruitment = Objects.requireNonNull(given.recruitment, "recruitment");
    ageingError = given.ageingError;
    dynamics = given.dynamics;
  }

  /** Starts a population with these years and bins. */
  public static PopulationBuilder builder(Structure structure, Years years, List<Double> bins) {
    return new PopulationBuilder(structure, years, bins);
  }

  /** Returns what the bins are. */
  public Structure structure() {
    return structure;
  }

  /** Returns the model's years. */
  public Years years() {
    return years;
  }

  /** Returns the ages, or the lower edges of the length classes. */
  public List<Double> bins() {
    return bins;
  }

  /** Returns {@code female} and {@code male}; or nothing, and arrays then have one sex. */
  public List<String> sexes() {
    return sexes;
  }

  /** Returns the numbers at the start of the year, with its recruits. */
  public Values numbers() {
    return numbers;
  }

  /** Returns the yearly rate of natural mortality. */
  public Values naturalMortality() {
    return naturalMortality;
  }

  /** Returns the weight of one fish at the start of the year. */
  public Values weight() {
    return weight;
  }

  /** Returns the share that is mature, of either sex. */
  public Values maturity() {
    return maturity;
  }

  /** Returns the measure that is reported as {@code ssb}. */
  public Spawning ssb() {
    return ssb;
  }

  /** Returns the fisheries and the surveys. */
  public List<Fleet> fleets() {
    return fleets;
  }

  /** Returns the chance of each move, by sex, origin and arrival. None is to an earlier bin. */
  public double[][][] transition() {
    return transition;
  }

  /** Returns the share of recruits by sex and bin, summing to 1 over both. */
  public double[][] recruitShares() {
    return recruitShares;
  }

  /** Returns the indices of the bins whose plain mean F, over sexes too, is {@code fbar}. */
  public List<Integer> fbarBins() {
    return fbarBins;
  }

  /** Returns the recruitment process. */
  public Recruits recruitment() {
    return recruitment;
  }

  /** Returns the chance of each read bin (second index) for each true one, if ages are misread. */
  public Optional<double[][]> ageingError() {
    return ageingError;
  }

  /**
   * Returns the model's own yearly cycle, if it offers it. The rest of this class then sums up any
   * seasons and areas by the year.
   */
  public Optional<Dynamics> dynamics() {
    return dynamics;
  }

  /** Returns 2, or 1 if the model does not tell the sexes apart. */
  public int sexCount() {
    return Math.max(1, sexes.size());
  }

  /** Returns the fishing mortality of all fleets together. */
  public double[] fishingMortality(int year, int sex) {
    double[] total = new double[bins.size()];
    for (Fleet fleet : fleets) {
      double[] own = fleet.fishingMortality().at(year, sex);
      Arrays.setAll(total, bin -> total[bin] + own[bin]);
    }
    return total;
  }

  /** Returns where a year's survivors are at the start of the next, before recruits arrive. */
  public double[] advance(int sex, double[] survivors) {
    double[] next = new double[survivors.length];
    for (int from = 0; from < next.length; from++) {
      for (int to = from; to < next.length; to++) {
        next[to] += survivors[from] * transition[sex][from][to];
      }
    }
    return next;
  }
}
