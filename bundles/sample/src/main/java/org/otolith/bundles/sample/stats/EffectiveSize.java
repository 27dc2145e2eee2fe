package org.otolith.bundles.sample.stats;

import java.util.Arrays;
import org.otolith.api.math.Vectors;

/** The effective sample size of a mean over several chains (Vehtari and others 2021). */
public final class EffectiveSize {
  /** Most chains forget within so many lags, for which direct sums are quickest. */
  private static final int FEW_LAGS = 32;

  private EffectiveSize() {}

  /** Returns it for the chains as they are, unsplit; NaN if they are constant or too short. */
  public static double of(double[][] chains) {
    int length = chains[0].length;
    if (length < 3) {
      return Double.NaN;
    }
    double time = autocorrelationTime(autocorrelations(chains, Math.min(FEW_LAGS, length)), length);
    if (time == Double.POSITIVE_INFINITY) {
      time = autocorrelationTime(autocorrelations(chains, length), length);
    }
    double draws = (double) chains.length * length;
    return draws / Math.max(time, 1 / Math.log10(draws));
  }

  private static double[] autocorrelations(double[][] chains, int lags) {
    int length = chains[0].length;
    double[] pooled = new double[lags];
    for (double[] chain : chains) {
      double[] own =
          lags > FEW_LAGS ? Moments.autocovariances(chain) : Moments.autocovariances(chain, lags);
      Arrays.setAll(pooled, lag -> pooled[lag] + own[lag] / chains.length);
    }
    double within = pooled[0] * length / (length - 1);
    double between =
        chains.length > 1
            ? Moments.variance(Arrays.stream(chains).mapToDouble(Vectors::mean).toArray())
            : 0;
    double total = pooled[0] + between;
    Arrays.setAll(pooled, lag -> 1 - (within - pooled[lag]) / total);
    pooled[0] = total > 0 ? 1 : Double.NaN;
    return pooled;
  }

  /** Sums Geyer's initial monotone sequence; infinite if that needs more lags than are given. */
  private static double autocorrelationTime(double[] rho, int length) {
    double sum = 0;
    double least = Double.POSITIVE_INFINITY;
    int lag = 0;
    for (; lag < length - 5 && rho[lag] + rho[lag + 1] > 0; lag += 2) {
      if (lag + 3 >= rho.length) {
        return Double.POSITIVE_INFINITY;
      }
      least = Math.min(least, rho[lag] + rho[lag + 1]);
      sum += least;
    }
    double last = rho[lag] + rho[lag + 1] >= 0 ? rho[lag] : Math.max(rho[lag], 0);
    return -1 + 2 * (lag == 0 ? rho[0] : sum) + last;
  }
}
