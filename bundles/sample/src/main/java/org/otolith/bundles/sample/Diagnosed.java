package org.otolith.bundles.sample;

import java.util.Arrays;
import java.util.function.Supplier;
import org.otolith.api.math.Vectors;
import org.otolith.bundles.sample.stats.Geweke;
import org.otolith.bundles.sample.stats.Marginal;
import org.otolith.bundles.sample.stats.Mixing;
import org.otolith.bundles.sample.stats.Moments;

/**
 * One variable's posterior, with how well the chains have explored it.
 *
 * @param geweke each chain's score
 * @param draws reads them again, by chain
 */
record Diagnosed(
    String label,
    Marginal marginal,
    double mean,
    Mixing mixing,
    double[] geweke,
    Supplier<double[][]> draws) {
  static Diagnosed of(String label, Supplier<double[][]> draws, Mixing.Gauge gauge) {
    double[][] chains = draws.get();
    double[] pooled = Moments.pooled(chains);
    return new Diagnosed(
        label,
        Marginal.of(pooled),
        Vectors.mean(pooled),
        gauge.of(chains),
        Arrays.stream(chains).mapToDouble(Geweke::z).toArray(),
        draws);
  }
}
