package org.otolith.bundles.sample.stats;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * How well a posterior predicts one observation (Vehtari, Gelman and Gabry 2017).
 *
 * @param fitted the log of its mean likelihood
 * @param loo its log predictive density when left out, by Pareto-smoothed importance sampling
 * @param paretoK above 0.7, {@code loo} is not to be trusted; NaN if its likelihood is constant
 * @param waic {@code fitted} less the variance of its log-likelihood
 */
public record Predictive(double fitted, double loo, double paretoK, double waic) {
  public static final double UNRELIABLE = 0.7;

  private static final int SHORTEST_TAIL = 5;

  /**
   * A criterion over all observations.
   *
   * @param elpd the expected log predictive density; higher is better
   * @param p the effective number of parameters
   */
  public record Total(double elpd, double se, double p) {
    public static Total of(List<Predictive> observations, ToDoubleFunction<Predictive> criterion) {
      double[] each = observations.stream().mapToDouble(criterion).toArray();
      double elpd = Arrays.stream(each).sum();
      double fitted = observations.stream().mapToDouble(Predictive::fitted).sum();
      return new Total(elpd, Math.sqrt(each.length * Moments.variance(each)), fitted - elpd);
    }
  }

  /** Works it out from the log-likelihood in each chain and draw. */
  public static Predictive of(double[][] chains) {
    double[] all = Moments.pooled(chains);
    double largest = Arrays.stream(all).max().orElseThrow();
    double[][] likelihoods = Moments.map(chains, x -> Math.exp(x - largest));
    double efficiency = EffectiveSize.of(likelihoods) / all.length;
    return of(all, efficiency > 0 ? efficiency : 1);
  }

  /**
   * Works it out from the log-likelihood in each draw.
   *
   * @param efficiency the likelihood's effective sample size over the number of draws
   */
  public static Predictive of(double[] logLikelihoods, double efficiency) {
    int draws = logLikelihoods.length;
    double fitted = Moments.logSumExp(logLikelihoods) - Math.log(draws);
    double[] ratios = Arrays.stream(logLikelihoods).map(x -> -x).sorted().toArray();
    double[] weights = Arrays.stream(ratios).map(x -> x - ratios[draws - 1]).toArray();
    double k =
        smoothTail(
            weights, (int) Math.ceil(Math.min(0.2 * draws, 3 * Math.sqrt(draws / efficiency))));
    double[] weighted = new double[draws];
    Arrays.setAll(weighted, s -> weights[s] - ratios[s]);
    double loo = Moments.logSumExp(weighted) - Moments.logSumExp(weights);
    return new Predictive(fitted, loo, k, fitted - Moments.variance(logLikelihoods));
  }

  public boolean isUnreliable() {
    return paretoK > UNRELIABLE;
  }

  /** Replaces the largest of the sorted log weights, which end at 0, and returns the shape. */
  private static double smoothTail(double[] weights, int tail) {
    int first = weights.length - tail;
    if (tail < SHORTEST_TAIL || weights[first] == 0) {
      return weights[0] == 0 ? Double.NaN : Double.POSITIVE_INFINITY;
    }
    double threshold = Math.exp(weights[first - 1]);
    Pareto pareto =
        Pareto.fit(
            Arrays.stream(weights, first, weights.length)
                .map(x -> Math.exp(x) - threshold)
                .toArray());
    for (int i = 0; i < tail && Double.isFinite(pareto.k()); i++) {
      weights[first + i] = Math.min(0, Math.log(threshold + pareto.quantile((i + 0.5) / tail)));
    }
    return pareto.k();
  }
}
