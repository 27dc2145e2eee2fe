package org.otolith.bundles.sample.stats;

import java.util.Arrays;
import org.otolith.api.math.Vectors;

/** Geweke's (1992) test that the first tenth of a chain has the same mean as its last half. */
public final class Geweke {
  private Geweke() {}

  /** Returns a score that is standard normal if it has. */
  public static double z(double[] chain) {
    int last = chain.length - 1;
    double[] early = Arrays.copyOf(chain, (int) Math.ceil(1 + 0.1 * last));
    double[] late = Arrays.copyOfRange(chain, last / 2, chain.length);
    return (Vectors.mean(early) - Vectors.mean(late))
        / Math.sqrt(spectrumAtZero(early) / early.length + spectrumAtZero(late) / late.length);
  }

  /** Fits autoregressions by the Levinson-Durbin recursion, and takes the one of least AIC. */
  private static double spectrumAtZero(double[] series) {
    int n = series.length;
    int highest = (int) Math.min(n - 1, 10 * Math.log10(n));
    double[] covariances = Moments.autocovariances(series, highest + 1);
    double[] coefficients = new double[0];
    double variance = covariances[0];
    double leastAic = n * Math.log(variance);
    double spectrum = variance * n / (n - 1);
    for (int order = 1; order <= highest && variance > 0; order++) {
      double partial = covariances[order];
      for (int k = 1; k < order; k++) {
        partial -= coefficients[k - 1] * covariances[order - k];
      }
      partial /= variance;
      double[] next = new double[order];
      for (int k = 1; k < order; k++) {
        next[k - 1] = coefficients[k - 1] - partial * coefficients[order - k - 1];
      }
      next[order - 1] = partial;
      coefficients = next;
      variance *= 1 - partial * partial;
      double aic = n * Math.log(variance) + 2 * order;
      if (aic < leastAic) {
        leastAic = aic;
        double gain = 1 - Arrays.stream(coefficients).sum();
        spectrum = variance * n / (n - order - 1) / (gain * gain);
      }
    }
    return spectrum;
  }
}
