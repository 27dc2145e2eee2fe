package org.otolith.bundles.multinomial;

import java.util.List;
import java.util.random.RandomGenerator;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.Residuals;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.math.Draws;

/** The simulator and residuals of fish that are drawn independently. */
abstract class MultinomialSampling implements CompositionLikelihood.Density {
  @Override
  public double[] simulate(Sample sample, double[] expected, RandomGenerator random) {
    return Draws.proportions(random, sample.size().value(), expected);
  }

  @Override
  public double[] residuals(Sample sample, double[] expected) {
    return Residuals.pearson(sample.observed(), expected, sample.size().value());
  }

  @Override
  public double effectiveSampleSize(Sample sample, double[] expected) {
    return sample.size().value();
  }

  @Override
  public List<CompositionLikelihood.Step> steps(Sample sample, double[] expected) {
    return Residuals.countSteps(sample, expected, Double.POSITIVE_INFINITY);
  }
}
