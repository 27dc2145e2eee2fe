package org.otolith.bundles.mse.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.math.Quantiles;
import org.otolith.api.population.Population;
import org.otolith.api.report.Numbers;

/**
 * The unfished biomass that statistics are measured against.
 *
 * @param byBatch what each batch of the simulations alone would give, for Monte Carlo errors
 * @param riskShare the share of it below which a year is at risk
 */
public record UnfishedBiomass(double level, double[] byBatch, double riskShare) {
  /** Returns that of the last years of unfished futures, split into batches. */
  static UnfishedBiomass of(List<double[]> lastYears, int batches, double riskShare) {
    double[] byBatch = new double[batches];
    Arrays.setAll(byBatch, batch -> meanOfMedians(batch(lastYears, batch, batches)));
    return new UnfishedBiomass(meanOfMedians(lastYears), byBatch, riskShare);
  }

  /** Returns a population's mature biomass of both sexes, at the start of one of its years. */
  public static double matureBiomass(Population population, int year) {
    double total = 0;
    for (int sex = 0; sex < population.sexCount(); sex++) {
      for (int bin = 0; bin < population.bins().size(); bin++) {
        total +=
            population.numbers().at(year, sex)[bin]
                * population.weight().at(year, sex)[bin]
                * population.maturity().at(year, sex)[bin];
      }
    }
    return total;
  }

  /** Returns a warning if every year of a population's past would count as at risk. */
  public Optional<String> aboveThePast(Population population, String unit) {
    double largest =
        population.years().stream()
            .mapToDouble(year -> matureBiomass(population, year))
            .max()
            .orElseThrow();
    return riskShare * level > largest
        ? Optional.of(
            "The biomass below which a year is at risk, "
                + (Numbers.brief(riskShare * level) + " " + unit).strip()
                + ", is above every past one, of which the largest is "
                + Numbers.brief(largest)
                + ". So the risks say little about the policies. Look at recruitment, or set"
                + " risk_threshold.")
        : Optional.empty();
  }

  public double standardError() {
    return standardError(byBatch);
  }

  /**
   * Returns the Monte Carlo error of a statistic of all simulations, from its value in each batch.
   */
  static double standardError(double[] byBatch) {
    return byBatch.length < 2
        ? Double.NaN
        : Math.sqrt(StatUtils.variance(byBatch) / byBatch.length);
  }

  /** Batches interleave, so that a chain's slow drift does not count as Monte Carlo error. */
  static <T> List<T> batch(List<T> all, int batch, int batches) {
    List<T> members = new ArrayList<>();
    for (int i = batch; i < all.size(); i += batches) {
      members.add(all.get(i));
    }
    return members;
  }

  private static double meanOfMedians(List<double[]> futures) {
    return IntStream.range(0, Trajectory.FINAL_YEARS)
        .mapToDouble(
            year ->
                Quantiles.median(futures.stream().mapToDouble(future -> future[year]).toArray()))
        .average()
        .orElseThrow();
  }
}
