package org.otolith.api.harvest;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Quantiles;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Population;
import org.otolith.api.report.Block;

/** An account of what recruitment will be like in the future. */
@ConsumerType
public interface RecruitmentScenario extends Plugin {
  /**
   * Fits the scenario to a stock.
   *
   * @param draws one or more versions of it, all over the same years
   * @throws InputException if the scenario does not suit the stock
   */
  Scenario fit(List<Outset> draws, Settings settings);

  /** A scenario that has been fitted. Safe to use from several threads. */
  @ConsumerType
  @FunctionalInterface
  interface Scenario {
    /** Draws all the chance of one future now, so that every policy can meet the same. */
    Future draw(Outset stock, int years, RandomGenerator random);

    /**
     * Returns the future that has the median recruitment in each year.
     *
     * @param streams give the chance of the futures that it is found from, by their number
     */
    default Future median(Outset stock, int years, IntFunction<RandomGenerator> streams) {
      List<Future> futures =
          IntStream.range(0, 201).mapToObj(i -> draw(stock, years, streams.apply(i))).toList();
      return (step, spawners) ->
          Quantiles.median(
              futures.stream().mapToDouble(future -> future.recruits(step, spawners)).toArray());
    }

    /** Returns whether its deviations last as the model's do, so that a random walk goes on. */
    default boolean followsModel() {
      return false;
    }

    /** Returns what was fitted, for a report. */
    default List<Block> describe() {
      return List.of();
    }
  }

  /** One future of recruitment. It gives the same answer whenever it is asked. */
  @ConsumerType
  @FunctionalInterface
  interface Future {
    /**
     * Returns the recruits of both sexes.
     *
     * @param step 0 in the first projected year
     * @param spawners their parents, in the measure of {@link History#spawners()}
     */
    double recruits(int step, double spawners);

    /** Returns a stock's own process, with each year's median and SD, given its normal deviates. */
    static Future own(Outset stock, double[] deviates) {
      double[] shocks = new double[deviates.length];
      Arrays.setAll(shocks, step -> stock.recruitmentSd(step) * deviates[step]);
      return shocked(stock, shocks);
    }

    /** Returns a stock's own process, given each year's new deviation in log recruitment. */
    static Future shocked(Outset stock, double[] shocks) {
      Population.Recruits process = stock.process().orElseThrow();
      double[] factors = new double[shocks.length];
      double deviation = process.lastDeviation();
      for (int step = 0; step < factors.length; step++) {
        deviation = process.persistence() * deviation + shocks[step];
        factors[step] = Math.exp(deviation);
      }
      return (step, spawners) ->
          Math.max(0, stock.medianRecruits(step).applyAsDouble(spawners)) * factors[step];
    }

    /** Returns a process with one median and SD, given each year's standard normal deviate. */
    static Future of(Population.Recruits process, double[] deviates) {
      double[] factors = new double[deviates.length];
      double deviation = process.lastDeviation();
      for (int step = 0; step < factors.length; step++) {
        deviation = process.persistence() * deviation + process.sd() * deviates[step];
        factors[step] = Math.exp(deviation);
      }
      return (step, spawners) ->
          Math.max(0, process.median().applyAsDouble(spawners)) * factors[step];
    }
  }
}
