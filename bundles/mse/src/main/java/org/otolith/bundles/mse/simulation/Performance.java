package org.otolith.bundles.mse.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.otolith.api.math.Quantiles;
import org.otolith.api.math.Vectors;
import org.otolith.bundles.mse.input.Policy;

/**
 * How a policy fared over all futures.
 *
 * @param byFuture each statistic in each future
 * @param errors the Monte Carlo standard error of each statistic's median
 * @param meanRisk the chance that a year is at risk, which is the mean of the futures' risks
 * @param meanRiskError its Monte Carlo standard error
 * @param biomass with {@code catches} and any {@code discards}, by year
 * @param meanDiscards the median of the futures' mean yearly discards; NaN if there are none
 * @param assessment assessed over true biomass, in the last assessment of each future
 * @param failures why each refit that failed did so
 */
public record Performance(
    Policy policy,
    int futures,
    Map<Statistic, Band> statistics,
    Map<Statistic, double[]> byFuture,
    Map<Statistic, Double> errors,
    double meanRisk,
    double meanRiskError,
    List<Band> biomass,
    List<Band> catches,
    List<Band> discards,
    double meanDiscards,
    Band assessment,
    int refits,
    List<String> failures) {

  public static Performance of(Policy policy, List<Trajectory> futures, UnfishedBiomass unfished) {
    Map<Statistic, Band> statistics = new HashMap<>();
    Map<Statistic, double[]> byFuture = new HashMap<>();
    Map<Statistic, Double> errors = new HashMap<>();
    int batches = Math.min(futures.size(), unfished.byBatch().length);
    for (Statistic statistic : Statistic.values()) {
      double[] values = statistic.of(futures, unfished.level(), unfished.riskShare());
      byFuture.put(statistic, values);
      statistics.put(statistic, Band.of(values));
      double[] medians = new double[batches];
      Arrays.setAll(
          medians,
          batch ->
              Quantiles.median(
                  statistic.of(
                      UnfishedBiomass.batch(futures, batch, batches),
                      unfished.byBatch()[batch],
                      unfished.riskShare())));
      errors.put(statistic, UnfishedBiomass.standardError(medians));
    }
    double[] means = new double[batches];
    Arrays.setAll(
        means,
        batch ->
            Vectors.mean(
                Statistic.RISK.of(
                    UnfishedBiomass.batch(futures, batch, batches),
                    unfished.byBatch()[batch],
                    unfished.riskShare())));
    List<String> refits = new ArrayList<>();
    futures.forEach(future -> refits.addAll(future.refits()));
    return new Performance(
        policy,
        futures.size(),
        statistics,
        byFuture,
        errors,
        Vectors.mean(Objects.requireNonNull(byFuture.get(Statistic.RISK))),
        UnfishedBiomass.standardError(means),
        byYear(futures, Trajectory::biomass),
        byYear(futures, Trajectory::catches),
        byYear(futures, Trajectory::discards),
        futures.get(0).discards().length == 0
            ? Double.NaN
            : Quantiles.median(Vectors.of(futures, future -> Vectors.mean(future.discards()))),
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

  public double medianRisk() {
    return median(Statistic.RISK);
  }

  public double error(Statistic statistic) {
    return Objects.requireNonNull(errors.get(statistic));
  }

  /**
   * Returns whether no other policy has more yield at no more risk, or less risk at no less yield.
   */
  public boolean isUndominatedIn(List<Performance> all, ToDoubleFunction<Performance> risk) {
    for (Performance other : all) {
      double gain = other.median(Statistic.YIELD) - median(Statistic.YIELD);
      double safety = risk.applyAsDouble(this) - risk.applyAsDouble(other);
      if (gain >= 0 && safety >= 0 && (gain > 0 || safety > 0)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the policies that are undominated on a measure of risk, from the safest on. */
  public static List<Performance> undominated(
      List<Performance> all, ToDoubleFunction<Performance> risk) {
    return all.stream()
        .filter(each -> each.isUndominatedIn(all, risk))
        .sorted(Comparator.comparingDouble(risk))
        .toList();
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
