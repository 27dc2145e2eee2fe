package org.otolith.bundles.parameters;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.math.Special;
import org.otolith.api.model.Prior;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** The density rate^shape x^(shape - 1) exp(-rate x) / Gamma(shape), given its mean and SD. */
@Component
public final class GammaPrior implements Prior {
  @Override
  public Description description() {
    return Description.of(
        "gamma",
        "A gamma prior for a positive parameter.",
        Option.number("mean", "The mean, shape / rate.").positive().required(),
        Option.number("sd", "The standard deviation, sqrt(shape) / rate.").positive().required());
  }

  @Override
  public Density create(Settings settings) {
    double mean = settings.number("mean");
    double rate = mean / Math.pow(settings.number("sd"), 2);
    return new Gamma(mean * rate, rate);
  }

  private record Gamma(double shape, double rate) implements Density {
    @Override
    public Scale scale() {
      return Scale.IDENTITY;
    }

    @Override
    public Real negativeLogDensity(Real x) {
      double constant = Special.logGamma(shape) - shape * Math.log(rate);
      return x.times(rate).minus(x.log().times(shape - 1)).plus(constant);
    }

    @Override
    public double centre() {
      return shape / rate;
    }
  }
}
