package org.otolith.bundles.dirichlet;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.Residuals;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.likelihood.Zeros;
import org.otolith.api.math.Draws;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** -ln Gamma(a) + sum [ln Gamma(a E) - (a E - 1) ln O], with a = alpha n / mean(n). */
@Component(service = CompositionLikelihood.class)
public final class Dirichlet implements CompositionLikelihood {
  @Override
  public Description description() {
    return Description.of(
            "dirichlet",
            "The proportions are Dirichlet. The concentration is estimated and serves as the"
                + " effective sample size; sample sizes only weight the years against each other.",
            Option.parameter("alpha", "The concentration of a sample of the mean size."),
            Zeros.TREATMENT,
            Zeros.REPLACEMENT)
        .citing(Concentration.CITATION);
  }

  @Override
  public Measure measure() {
    return Measure.PROPORTIONS;
  }

  @Override
  public Density create(Parameters parameters, Settings settings, List<Sample> samples) {
    Real alpha = parameters.parameter(settings, "alpha", Concentration.ofMeanSample(samples));
    Density positive = new Positive(alpha.dividedBy(Sample.meanSize(samples)));
    return Zeros.treat(parameters, settings, samples, positive);
  }

  private record Positive(Real concentrationPerFish) implements Density {
    @Override
    public Real negativeLogLikelihood(Sample sample, Real[] expected) {
      Real a = concentration(sample);
      double[] logObserved = Arrays.stream(sample.observed()).map(Math::log).toArray();
      Real sum = Real.of(Arrays.stream(logObserved).sum());
      for (Real proportion : expected) {
        sum = sum.plus(a.times(proportion).logGamma());
      }
      return sum.minus(a.logGamma()).minus(a.times(Real.dot(expected, logObserved)));
    }

    @Override
    public double[] simulate(Sample sample, double[] expected, RandomGenerator random) {
      double a = concentration(sample).value();
      return Draws.dirichlet(random, Arrays.stream(expected).map(share -> a * share).toArray());
    }

    @Override
    public double[] residuals(Sample sample, double[] expected) {
      return Residuals.pearson(sample.observed(), expected, concentration(sample).value() + 1);
    }

    @Override
    public double effectiveSampleSize(Sample sample, double[] expected) {
      return concentration(sample).value();
    }

    @Override
    public List<Step> steps(Sample sample, double[] expected) {
      return Residuals.betaSteps(sample.observed(), expected, concentration(sample).value());
    }

    private Real concentration(Sample sample) {
      return concentrationPerFish.times(sample.size());
    }
  }
}
