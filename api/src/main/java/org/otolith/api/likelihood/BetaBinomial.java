package org.otolith.api.likelihood;

import org.otolith.api.likelihood.CompositionLikelihood.Step;
import org.otolith.api.math.Special;

/**
 * Successes among trials whose chance has a beta distribution.
 *
 * @param p the mean chance of success
 * @param q 1 - p, given apart because either may be tiny
 * @param concentration the sum of the beta's shapes; infinite for a binomial
 */
record BetaBinomial(double p, double q, double concentration) {
  /** Counts this near to a whole number are whole: they come from rounded proportions. */
  private static final double ROUNDING = 1e-6;

  /** Places a count in the distribution. Neither number need be whole. */
  Step step(double count, double trials) {
    double fewer = Math.floor(trials + ROUNDING);
    double weight = trials - fewer;
    double share = trials > 0 ? count / trials : 0;
    double[] ends = interval(share * fewer, fewer);
    if (weight > ROUNDING) {
      double[] next = interval(share * (fewer + 1), fewer + 1);
      ends[0] += weight * (next[0] - ends[0]);
      ends[1] += weight * (next[1] - ends[1]);
    }
    return new Step(ends[0], ends[1], logMass(count, trials));
  }

  /** Returns P(X &lt; x) and P(X &le; x) in n whole trials, each linear between whole x. */
  private double[] interval(double x, double n) {
    double k = Math.min(Math.floor(x + ROUNDING), n);
    double fraction = x - k > ROUNDING ? x - k : 0;
    double mass = Math.exp(logMass(k, n));
    double below =
        k <= n * p
            ? mass * relativeMassAbove(n - k, n, q, p)
            : Math.max(0, 1 - mass * (1 + relativeMassAbove(k, n, p, q)));
    double nextMass = fraction > 0 ? Math.exp(logMass(k + 1, n)) : 0;
    return new double[] {
      Math.min(1, below + fraction * mass), Math.min(1, below + mass + fraction * nextMass)
    };
  }

  /** Returns P(X &gt; k) / P(X = k) for k at or above the mean, by the ratios of neighbours. */
  private double relativeMassAbove(double k, double n, double chance, double against) {
    double spread = 1 / concentration;
    double term = 1;
    double sum = 0;
    for (double j = k; j < n && term > 1e-17 * sum; j++) {
      term *= (n - j) * (chance + j * spread) / ((j + 1) * (against + (n - j - 1) * spread));
      sum += term;
    }
    return sum;
  }

  private double logMass(double k, double n) {
    double logChoices = Special.logRising(n - k + 1, k) - Special.logGamma(k + 1);
    return logChoices + logPower(p, k) + logPower(q, n - k) - logPower(1, n);
  }

  /** Returns the log of a chance to a power: a rising power, unless the chance is known. */
  private double logPower(double chance, double power) {
    if (power <= 0) {
      return 0;
    }
    return Double.isInfinite(concentration)
        ? power * Math.log(chance)
        : Special.logRising(concentration * chance, power);
  }
}
