package org.otolith.bundles.population.growth;

import java.util.List;
import java.util.random.RandomGenerator;
import org.otolith.api.math.Real;
import org.otolith.api.math.Special;
import org.otolith.bundles.population.math.Reals;

/**
 * A year's growth from length l is gamma, with mean E = max(least, (Linf - l) (1 - exp(-k))) and
 * variance intercept + slope E.
 */
public record Increments(Real linf, Real k, Real intercept, Real slope, double least) {
  /** A gamma distribution. */
  public record Gamma(Real shape, Real rate) {
    static Gamma of(Real mean, Real variance) {
      Real rate = mean.dividedBy(variance);
      return new Gamma(mean.times(rate), rate);
    }

    Real below(double x) {
      return x <= 0 ? Real.ZERO : rate.times(x).gammaCdf(shape);
    }

    /** Returns the share of each length class, for a length that is measured from an origin. */
    public Real[] over(List<Double> edges, double origin) {
      return Reals.classes(edges.size(), i -> below(edges.get(i) - origin));
    }

    Real negativeLogDensity(double x) {
      return shape
          .logGamma()
          .minus(shape.times(rate.log().plus(Math.log(x))))
          .plus(rate.times(x))
          .plus(Math.log(x));
    }

    double draw(RandomGenerator random) {
      return quantile(random.nextDouble());
    }

    /** Inverts the distribution function by bisection. */
    double quantile(double probability) {
      double low = -700;
      double high = Math.log(10 * shape.value() + 100);
      for (int i = 0; i < 60; i++) {
        double middle = (low + high) / 2;
        if (Special.gammaCdf(Math.exp(middle), shape.value()) < probability) {
          low = middle;
        } else {
          high = middle;
        }
      }
      return Math.exp(high) / rate.value();
    }
  }

  public Real mean(double length) {
    return linf.minus(length).times(k.negate().exp().complement()).max(Real.of(least));
  }

  public Gamma from(double length) {
    Real mean = mean(length);
    return Gamma.of(mean, intercept.plus(slope.times(mean)));
  }
}
