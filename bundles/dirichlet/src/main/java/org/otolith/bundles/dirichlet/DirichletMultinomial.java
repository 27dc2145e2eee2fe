package org.otolith.bundles.dirichlet;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.Residuals;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.math.Draws;
import org.otolith.api.math.Real;

/**
 * A multinomial sample from Dirichlet proportions of concentration a. Its negative log-likelihood
 * is the whole multinomial's plus R(a, n) - sum R(a E, n O), where R(a, x) = ln Gamma(a + x) - ln
 * Gamma(a) - x ln a.
 *
 * @param concentration a, given the sample size n
 */
record DirichletMultinomial(UnaryOperator<Real> concentration)
    implements CompositionLikelihood.Density {
  @Override
  public Real negativeLogLikelihood(Sample sample, Real[] expected) {
    Real a = concentration.apply(sample.size());
    Real logProbability = sample.logCoefficient().minus(excess(a, sample.size()));
    for (int i = 0; i < expected.length; i++) {
      if (sample.observed()[i] > 0) {
        Real count = sample.size().times(sample.observed()[i]);
        logProbability =
            logProbability
                .plus(count.times(expected[i].log()))
                .plus(excess(a.times(expected[i]), count));
      }
    }
    return logProbability.negate();
  }

  @Override
  public double[] simulate(Sample sample, double[] expected, RandomGenerator random) {
    double a = concentration.apply(sample.size()).value();
    double[] shapes = Arrays.stream(expected).map(share -> a * share).toArray();
    return Draws.proportions(random, sample.size().value(), Draws.dirichlet(random, shapes));
  }

  @Override
  public double[] residuals(Sample sample, double[] expected) {
    return Residuals.pearson(sample.observed(), expected, effectiveSampleSize(sample, expected));
  }

  @Override
  public double effectiveSampleSize(Sample sample, double[] expected) {
    double n = sample.size().value();
    double a = concentration.apply(sample.size()).value();
    return n * (1 + a) / (n + a);
  }

  @Override
  public List<CompositionLikelihood.Step> steps(Sample sample, double[] expected) {
    return Residuals.countSteps(sample, expected, concentration.apply(sample.size()).value());
  }

  /**
   * Returns R(a, x) + x, with the leading terms of Stirling's series cancelled by hand so that no
   * digit is lost at a huge a. The added x cancels too, since the counts sum to n.
   */
  private static Real excess(Real a, Real x) {
    Real total = a.plus(x);
    Real leading = total.minus(0.5).times(x.dividedBy(a).log1p());
    return leading.plus(total.logGammaRemainder()).minus(a.logGammaRemainder());
  }
}
