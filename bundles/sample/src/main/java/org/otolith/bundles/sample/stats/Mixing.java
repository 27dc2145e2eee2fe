package org.otolith.bundles.sample.stats;

import java.util.Arrays;
import org.otolith.api.math.Quantiles;
import org.otolith.api.math.Special;
import org.otolith.api.math.Vectors;

/**
 * How well chains have mixed in one variable (Vehtari, Gelman, Simpson, Carpenter and Bürkner
 * 2021). Each figure is NaN if the draws are constant or not finite.
 *
 * @param rhat the larger of the rank-normalised split R-hats of the draws and of their distances
 *     from the median
 * @param essTail the smaller effective size of the 5% and 95% quantiles
 * @param mcseMean the Monte Carlo standard error of the mean
 */
public record Mixing(double rhat, double essBulk, double essTail, double mcseMean) {
  /** Works it out for variables that all have the same number of chains and draws. */
  public static final class Gauge {
    /** The normal score of each rank from 1, in steps of a half for ties; filled as needed. */
    private final double[] scores;

    public Gauge(int chains, int length) {
      scores = new double[4 * chains * (length / 2)];
    }

    public Mixing of(double[][] chains) {
      double[] sorted = sorted(chains);
      double range = sorted[sorted.length - 1] - sorted[0];
      if (!(range > 0 && Double.isFinite(range)) || chains[0].length < 4) {
        return new Mixing(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
      }
      double[][] halves = halves(chains);
      double[][] normal = normalised(halves);
      double median = Quantiles.ofSorted(sorted, 0.5);
      double[][] folded = normalised(Moments.map(halves, x -> Math.abs(x - median)));
      return new Mixing(
          Math.max(splitRhat(normal), splitRhat(folded)),
          EffectiveSize.of(normal),
          Math.min(
              below(halves, Quantiles.ofSorted(sorted, 0.05)),
              below(halves, Quantiles.ofSorted(sorted, 0.95))),
          Math.sqrt(Moments.variance(sorted) / EffectiveSize.of(halves)));
    }

    private double[][] normalised(double[][] halves) {
      double[] sorted = sorted(halves);
      return Moments.map(
          halves,
          x -> {
            int index = countBelow(sorted, x) + countBelow(sorted, Math.nextUp(x)) - 1;
            if (scores[index] == 0) {
              scores[index] =
                  Special.normalQuantile((index / 2.0 + 1 - 0.375) / (sorted.length + 0.25));
            }
            return scores[index];
          });
    }
  }

  private static double splitRhat(double[][] halves) {
    int length = halves[0].length;
    double between = Moments.variance(Arrays.stream(halves).mapToDouble(Vectors::mean).toArray());
    double within = Vectors.mean(Arrays.stream(halves).mapToDouble(Moments::variance).toArray());
    return Math.sqrt(between / within + (length - 1.0) / length);
  }

  private static double below(double[][] halves, double quantile) {
    return EffectiveSize.of(Moments.map(halves, x -> x <= quantile ? 1 : 0));
  }

  private static int countBelow(double[] sorted, double x) {
    int low = 0;
    for (int high = sorted.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < x) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Splits each chain in two, leaving out the middle draw of an odd number. */
  private static double[][] halves(double[][] chains) {
    int length = chains[0].length;
    double[][] halves = new double[2 * chains.length][];
    for (int c = 0; c < chains.length; c++) {
      halves[2 * c] = Arrays.copyOf(chains[c], length / 2);
      halves[2 * c + 1] = Arrays.copyOfRange(chains[c], length - length / 2, length);
    }
    return halves;
  }

  private static double[] sorted(double[][] chains) {
    double[] all = Moments.pooled(chains);
    Arrays.sort(all);
    return all;
  }
}
