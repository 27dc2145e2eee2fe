package org.otolith.bundles.normal;

import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.likelihood.ScalarLikelihood;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;

/** ln(observed) is normal about ln(predicted). It is a density of the logarithm. */
@Component(service = ScalarLikelihood.class)
public final class Lognormal implements ScalarLikelihood {
  @Override
  public Description description() {
    return Description.of(
        "lognormal",
        "The logarithm of each observation is normal about that of its prediction, which is"
            + " therefore the median. The spread is the standard deviation of the logarithm.");
  }

  @Override
  public Density create(Parameters parameters, Settings settings) {
    return new OfLogarithm();
  }

  private static final class OfLogarithm implements Density {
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
      return Real.of(observed).log().normalNll(predicted.log(), sd);
    }

    @Override
    public double residual(double observed, double predicted, double sd) {
      return Math.log(observed / predicted) / sd;
    }

    @Override
    public double observation(double residual, double predicted, double sd) {
      return predicted * Math.exp(residual * sd);
    }
  }
}
