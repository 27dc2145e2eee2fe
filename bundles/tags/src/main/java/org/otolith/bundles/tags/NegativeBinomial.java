package org.otolith.bundles.tags;

import java.util.random.RandomGenerator;
import org.otolith.api.math.Draws;
import org.otolith.api.math.Real;

/** A count whose variance is mean (1 + overdispersion). */
record NegativeBinomial(Real mean, Real overdispersion) {
  /** Among so many trials, a binomial count is as good as a Poisson one. */
  private static final long TRIALS = 1_000_000_000_000L;

  Real negativeLogProbability(double count) {
    Real size = mean.dividedBy(overdispersion);
    return size.logGamma()
        .minus(size.plus(count).logGamma())
        .plus(Real.of(count + 1).logGamma())
        .plus(size.plus(count).times(overdispersion.log1p()))
        .minus(overdispersion.log().times(count));
  }

  double draw(RandomGenerator random) {
    double rate =
        overdispersion.value() * Draws.gamma(random, mean.value() / overdispersion.value());
    return (double) Draws.binomial(random, TRIALS, Math.min(1, rate / TRIALS));
  }
}
