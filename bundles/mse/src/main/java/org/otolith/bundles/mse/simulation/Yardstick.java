package org.otolith.bundles.mse.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.math.Quantiles;

/**
 * The unfished biomass that statistics are measured against.
 *
 * @param byBatch what each batch of the simulations alone would give, for Monte Carlo errors
 * @param riskShare the share of it below which a year is at risk
 */
public record Yardstick(double unfished, double[] byBatch, double riskShare) {
  /** Returns the yardstick of the last years of unfished futures, split into batches. */
  static Yardstick of(List<double[]> lastYears, int batches, double riskShare) {
    double[] byBatch = new double[batches];
    Arrays.setAll(byBatch, batch -> meanOfMedians(batch(lastYears, batch, batches)));
    return new Yardstick(meanOfMedians(lastYears), byBatch, riskShare);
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
