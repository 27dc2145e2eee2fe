package org.otolith.bundles.normal;

import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.likelihood.ScalarLikelihood;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** ln(observed) is normal about ln(predicted). It is a density of the logarithm. */
@Component(service = ScalarLikelihood.class)
public final class Lognormal implements ScalarLikelihood {
  @Override
  public Description description() {
    return Description.of(
        "lognormal",
        "The logarithm of each observation is normal about that of its prediction, which is"
            + " therefore the median unless the bias is adjusted. The spread is the standard deviation of the logarithm.",
        Option.flag(
                "bias_adjustment",
                "Whether the prediction is the mean, so that the log's mean is lower by half its variance.")
            .optional());
  }

  @Override
  public Density create(Parameters parameters, Settings settings) {
    return new OfLogarithm(
        settings.has("bias_adjustment") && settings.flag("bias_adjustment") ? -0.5 : 0);
  }

  /** The mean of the logarithm is that of the prediction, plus a multiple of its variance. */
  private record OfLogarithm(double perVariance) implements Density {
    @Override
    public Real logShift(Real sd) {
      return perVariance == 0 ? Real.ZERO : sd.square().times(perVariance);
    }

    @Override
    public Scale scale() {
      return Scale.LOG;
    }

    @Override
    public Optional<String> objection(double observed) {
      return observed > 0
          ? Optional.empty()
          : Optional.of(
              "a lognormal observation must be above 0; leave the cell empty if it is missing, or"
                  + " use the likelihood normal-cv");
    }

    @Override
    public double spreadOf(double cv) {
      return Math.sqrt(Math.log1p(cv * cv));
    }

    @Override
    public Real negativeLogLikelihood(double observed, Real predicted, Real sd) {
      return Real.of(observed).log().normalNll(predicted.log().plus(logShift(sd)), sd);
    }

    @Override
    public double residual(double observed, double predicted, double sd) {
      return Math.log(observed / predicted) / sd - perVariance * sd;
    }

    @Override
    public double observation(double residual, double predicted, double sd) {
      return predicted * Math.exp((residual + perVariance * sd) * sd);
    }
  }
}
