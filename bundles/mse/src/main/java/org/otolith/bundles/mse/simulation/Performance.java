package org.otolith.bundles.mse.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.otolith.api.math.Quantiles;
import org.otolith.bundles.mse.input.Policy;

/**
 * How a policy fared over all futures.
 *
 * @param byFuture each statistic in each future
 * @param errors the Monte Carlo standard error of each statistic's median
 * @param biomass with {@code catches}, by year
 * @param assessment assessed over true biomass, in the last assessment of each future
 * @param failures why each refit that failed did so
 */
public record Performance(
    Policy policy,
    int futures,
    Map<Statistic, Band> statistics,
    Map<Statistic, double[]> byFuture,
    Map<Statistic, Double> errors,
    List<Band> biomass,
    List<Band> catches,
    Band assessment,
    int refits,
    List<String> failures) {

  public static Performance of(Policy policy, List<Trajectory> futures, Yardstick yardstick) {
    Map<Statistic, Band> statistics = new HashMap<>();
    Map<Statistic, double[]> byFuture = new HashMap<>();
    Map<Statistic, Double> errors = new HashMap<>();
    int batches = Math.min(futures.size(), yardstick.byBatch().length);
    for (Statistic statistic : Statistic.values()) {
      double[] values = statistic.of(futures, yardstick.unfished(), yardstick.riskShare());
      byFuture.put(statistic, values);
      statistics.put(statistic, Band.of(values));
      double[] medians = new double[batches];
      Arrays.setAll(
          medians,
          batch ->
              Quantiles.median(
                  statistic.of(
                      Yardstick.batch(futures, batch, batches),
                      yardstick.byBatch()[batch],
                      yardstick.riskShare())));
      errors.put(statistic, Yardstick.standardError(medians));
    }
    List<String> refits = new ArrayList<>();
    futures.forEach(future -> refits.addAll(future.refits()));
    return new Performance(
        policy,
        futures.size(),
        statistics,
        byFuture,
        errors,
        byYear(futures, Trajectory::biomass),
        byYear(futures, Trajectory::catches),
        Band.of(futures.stream().mapToDouble(Performance::lastAssessment).toArray()),
        refits.size(),
        refits.stream().filter(failure -> !failure.isEmpty()).toList());
  }

  public Band band(Statistic statistic) {
    return Objects.requireNonNull(statistics.get(statistic));
  }

  public double[] inEachFuture(Statistic statistic) {
    return Objects.requireNonNull(byFuture.get(statistic));
  }

  public double median(Statistic statistic) {
    return band(statistic).median();
  }

  public double error(Statistic statistic) {
    return Objects.requireNonNull(errors.get(statistic));
  }

  /**
   * Returns whether no other policy has more yield at no more risk, or less risk at no less yield.
   */
  public boolean isUndominatedIn(List<Performance> all) {
    for (Performance other : all) {
      double gain = other.median(Statistic.YIELD) - median(Statistic.YIELD);
      double safety = median(Statistic.RISK) - other.median(Statistic.RISK);
      if (gain >= 0 && safety >= 0 && (gain > 0 || safety > 0)) {
        return false;
      }
    }
    return true;
  }

  private static double lastAssessment(Trajectory future) {
    int step = future.assessed().length - 1;
    while (step > 0 && Double.isNaN(future.assessed()[step])) {
      step--;
    }
    return future.assessed()[step] / future.biomass()[step];
  }

  private static List<Band> byYear(
      List<Trajectory> futures, Function<Trajectory, double[]> series) {
    double[][] values = new double[series.apply(futures.get(0)).length][futures.size()];
    for (int i = 0; i < futures.size(); i++) {
      double[] own = series.apply(futures.get(i));
      for (int step = 0; step < own.length; step++) {
        values[step][i] = own[step];
      }
    }
    return Stream.of(values).map(Band::of).toList();
  }
}
