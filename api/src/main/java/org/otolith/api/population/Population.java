package org.otolith.api.population;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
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
 *
 * @param sexes empty if the model does not tell them apart; arrays then have one sex, else females
 *     first
 * @param bins the ages, or the lower edges of the length classes
 * @param numbers at the start of the year, with its recruits
 * @param weight of one fish at the start of the year
 * @param maturity the share that is mature, of either sex
 * @param ssb gives the quantity reported as {@code ssb}
 * @param fleets surveys included
 * @param transition by sex, bin of origin and bin of arrival; no fish moves to an earlier bin
 * @param recruitShares by sex and bin, summing to 1 over both
 * @param fbarBins the indices of the bins whose plain mean F, over sexes too, is {@code fbar}
 * @param ageingError the chance of each read bin (second index) for each true one
 */
public record Population(
    Structure structure,
    Years years,
    List<String> sexes,
    List<Double> bins,
    Values numbers,
    Values naturalMortality,
    Values weight,
    Values maturity,
    Spawning ssb,
    List<Fleet> fleets,
    double[][][] transition,
    double[][] recruitShares,
    List<Integer> fbarBins,
    Recruits recruitment,
    Optional<double[][]> ageingError) {

  /** What the bins are. */
  public enum Structure {
    AGE,
    LENGTH,
    BIOMASS
  }

  /** Numbers that differ by year, sex and bin. */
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
   */
  public record Fleet(
      String name,
      boolean fishes,
      Values fishingMortality,
      Values selectivity,
      Values weight,
      boolean catchInWeight,
      double timing,
      Optional<Values> index) {}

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

  /** Returns one sex's equilibrium numbers, per recruit of both sexes, at a total mortality. */
  public double[] perRecruit(int sex, double[] mortality) {
    double[] numbers = recruitShares[sex].clone();
    for (int from = 0; from < numbers.length; from++) {
      double survival = Math.exp(-mortality[from]);
      numbers[from] /= 1 - survival * transition[sex][from][from];
      for (int to = from + 1; to < numbers.length; to++) {
        numbers[to] += numbers[from] * survival * transition[sex][from][to];
      }
    }
    return numbers;
  }
}
