package com.example.fisheries;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.likelihood.Zeros;
import org.otolith.api.math.Real;
import org.otolith.api.math.Special;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** O = softmax(ln E + e), where each e is an independent normal error of one SD. */
@Component(service = CompositionLikelihood.class)
public final class IndependentLogisticNormal implements CompositionLikelihood {
  @Override
  public Description description() {
    return Description.of(
        "independent-logistic-normal",
        "The log proportions have independent normal errors, of one SD whatever the sample size.",
        Option.parameter("sigma", "The SD of the errors."),
        Zeros.TREATMENT,
        Zeros.REPLACEMENT);
  }

  @Override
  public Measure measure() {
    return Measure.PROPORTIONS;
  }

  @Override
  public Density create(Parameters parameters, Settings settings, List<Sample> samples) {
    Real sigma = parameters.parameter(settings, "sigma", Parameter.standardDeviation(0.5));
    return Zeros.treat(parameters, settings, samples, new Errors(sigma));
  }

  private record Errors(Real sigma) implements Density {
    @Override
    public Real negativeLogLikelihood(Sample sample, Real[] expected) {
      Real[] errors = centred(sample, expected);
      double logJacobian =
          Arrays.stream(sample.observed()).map(Math::log).sum() + 0.5 * Math.log(errors.length);
      return Real.dot(errors, errors)
          .dividedBy(sigma.square().times(2))
          .plus(sigma.log().plus(Special.HALF_LOG_TWO_PI).times(errors.length - 1))
          .plus(logJacobian);
    }

    @Override
    public double[] simulate(Sample sample, double[] expected, RandomGenerator random) {
      return Vectors.softmax(
          Arrays.stream(expected)
              .map(share -> Math.log(share) + sigma.value() * random.nextGaussian())
              .toArray());
    }

    @Override
    public double[] residuals(Sample sample, double[] expected) {
      double sd = sigma.value() * Math.sqrt(1 - 1.0 / expected.length);
      return Arrays.stream(centred(sample, Real.of(expected)))
          .mapToDouble(error -> sd > 0 ? error.value() / sd : 0)
          .toArray();
    }

    /** Returns sum E (1 - E) / sum Var(O), with the variances by the delta method. */
    @Override
    public double effectiveSampleSize(Sample sample, double[] expected) {
      double squares = Arrays.stream(expected).map(share -> share * share).sum();
      double variance =
          Arrays.stream(expected).map(share -> share * share * (1 - 2 * share + squares)).sum();
      return variance > 0 ? (1 - squares) / (variance * sigma.square().value()) : 1;
    }

    /** Returns ln(O / E) less its mean. */
    private static Real[] centred(Sample sample, Real[] expected) {
      Real[] errors = new Real[expected.length];
      Arrays.setAll(errors, i -> Real.of(Math.log(sample.observed()[i])).minus(expected[i].log()));
      Real mean = Real.sum(errors).dividedBy(errors.length);
      return Arrays.stream(errors).map(error -> error.minus(mean)).toArray(Real[]::new);
    }
  }
}
