package org.otolith.bundles.parameters;

import java.util.Locale;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.math.Special;
import org.otolith.api.model.Prior;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** The density u^(a - 1) (1 - u)^(b - 1) / (B(a, b) width), where u = (x - lower) / width. */
@Component
public final class BetaPrior implements Prior {
  @Override
  public Description description() {
    return Description.of(
        "beta",
        "A beta prior for a parameter with a range, such as steepness.",
        Option.number("mean", "The mean.").required(),
        Option.number("sd", "The standard deviation.").positive().required(),
        Option.number("lower", "The lower end of the range.").orElse(0),
        Option.number("upper", "The upper end of the range.").orElse(1));
  }

  @Override
  public Density create(Settings settings) {
    double lower = settings.number("lower");
    double width = settings.number("upper") - lower;
    double mean = (settings.number("mean") - lower) / width;
    if (!(width > 0 && mean > 0 && mean < 1)) {
      throw new InputException(
          settings.location("mean"), "a beta prior's mean must lie between its lower and upper");
    }
    double total = mean * (1 - mean) / Math.pow(settings.number("sd") / width, 2) - 1;
    if (!(total > 0)) {
      throw new InputException(
          settings.location("sd"),
          String.format(
              Locale.ROOT,
              "a beta prior with this mean must have an sd below %.3g",
              width * Math.sqrt(mean * (1 - mean))));
    }
    return new Beta(mean * total, (1 - mean) * total, lower, width);
  }

  private record Beta(double a, double b, double lower, double width) implements Density {
    @Override
    public Scale scale() {
      return Scale.IDENTITY;
    }

    @Override
    public Real negativeLogDensity(Real x) {
      Real u = x.minus(lower).dividedBy(width);
      double logBeta = Special.logGamma(a) + Special.logGamma(b) - Special.logGamma(a + b);
      Real kernel = u.log().times(a - 1).plus(u.complement().log().times(b - 1));
      return Real.of(logBeta + Math.log(width)).minus(kernel);
    }

    @Override
    public double centre() {
      return lower + width * a / (a + b);
    }
  }
}
