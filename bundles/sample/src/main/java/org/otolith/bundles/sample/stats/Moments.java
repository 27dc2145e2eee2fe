package org.otolith.bundles.sample.stats;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.otolith.api.math.Vectors;

/** Variances and autocovariances of draws. */
public final class Moments {
  private Moments() {}

  /** Returns the draws of all chains in one array. */
  public static double[] pooled(double[][] chains) {
    DoubleBuffer all = DoubleBuffer.allocate(chains.length * chains[0].length);
    Arrays.stream(chains).forEachOrdered(all::put);
    return all.array();
  }

  /** Returns a function of each chain's draws. */
  public static double[][] map(double[][] chains, DoubleUnaryOperator function) {
    return Arrays.stream(chains)
        .map(chain -> Arrays.stream(chain).map(function).toArray())
        .toArray(double[][]::new);
  }

  /** Returns the variance, with the divisor n - 1. */
  public static double variance(double[] values) {
    double mean = Vectors.mean(values);
    double sum = 0;
    for (double value : values) {
      sum += (value - mean) * (value - mean);
    }
    return sum / (values.length - 1);
  }

  /** Returns the autocovariances from lag 0, with the divisor n. */
  static double[] autocovariances(double[] series, int lags) {
    double mean = Vectors.mean(series);
    double[] centred = new double[series.length];
    Arrays.setAll(centred, i -> series[i] - mean);
    double[] covariances = new double[lags];
    for (int i = 0; i < centred.length; i++) {
      double weight = centred[i] / centred.length;
      for (int lag = Math.min(lags, centred.length - i) - 1; lag >= 0; lag--) {
        covariances[lag] += weight * centred[i + lag];
      }
    }
    return covariances;
  }

  /** Returns them at every lag, through the Fourier transform. */
  static double[] autocovariances(double[] series) {
    double mean = Vectors.mean(series);
    double[][] parts = new double[2][4 * Integer.highestOneBit(series.length)];
    for (int i = 0; i < series.length; i++) {
      parts[0][i] = series[i] - mean;
    }
    FastFourierTransformer.transformInPlace(
        parts, DftNormalization.STANDARD, TransformType.FORWARD);
    for (int i = 0; i < parts[0].length; i++) {
      parts[0][i] = (parts[0][i] * parts[0][i] + parts[1][i] * parts[1][i]) / series.length;
      parts[1][i] = 0;
    }
    FastFourierTransformer.transformInPlace(
        parts, DftNormalization.STANDARD, TransformType.INVERSE);
    return Arrays.copyOf(parts[0], series.length);
  }

  static double logSumExp(double[] logs) {
    double largest = Arrays.stream(logs).max().orElseThrow();
    double sum = 0;
    for (double log : logs) {
      sum += Math.exp(log - largest);
    }
    return largest + Math.log(sum);
  }
}
