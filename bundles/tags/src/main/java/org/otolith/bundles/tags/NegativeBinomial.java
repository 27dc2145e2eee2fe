package org.otolith.bundles.tags;

import java.util.random.RandomGenerator;
import org.otolith.api.math.Draws;
import org.otolith.api.math.Real;
import org.otolith.api.math.Special;

/** A count whose variance is mean (1 + overdispersion). */
record NegativeBinomial(Real mean, Real overdispersion) {
  /** Among so many trials, a binomial count is as good as a Poisson one. */
  private static final long TRIALS = 1_000_000_000_000L;

  private static final double EXTREME = 1e-15;

  Real negativeLogProbability(double count) {
    Real size = mean.dividedBy(overdispersion);
    return size.logGamma()
        .minus(size.plus(count).logGamma())
        .plus(Real.of(count + 1).logGamma())
        .plus(size.plus(count).times(overdispersion.log1p()))
        .minus(overdispersion.log().times(count));
  }

  /** Returns the chance of at most a count. */
  double atMost(double count) {
    double extra = overdispersion.value();
    return count < 0 ? 0 : Special.betaCdf(1 / (1 + extra), mean.value() / extra, count + 1);
  }

  /** Returns the normal quantile of the middle of a count's chance. */
  double residual(double count) {
    return Special.normalQuantile(
        Math.max(EXTREME, Math.min(1 - EXTREME, (atMost(count - 1) + atMost(count)) / 2)));
  }

  /** Returns the least count whose {@link #atMost} reaches a probability. */
  double quantile(double probability) {
    double low = -1;
    // By Markov's inequality the answer is no higher.
    double high = Math.ceil(Math.min(TRIALS, mean.value() / (1 - probability)));
    while (high - low > 1) {
      double middle = Math.floor((low + high) / 2);
      if (atMost(middle) < probability) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  double draw(RandomGenerator random) {
    double rate =
        overdispersion.value() * Draws.gamma(random, mean.value() / overdispersion.value());
    return (double) Draws.binomial(random, TRIALS, Math.min(1, rate / TRIALS));
  }
}
