package org.otolith.bundles.mortality;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Prior;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/**
 * The median is 4.899 tmax^-0.916 from the greatest age, or 4.118 K^0.73 Linf^-0.33 from growth.
 */
@Component
public final class ThenPrior implements Prior {
  @Override
  public Description description() {
    return Description.of(
            "then",
            "A lognormal prior for natural mortality, about Then's estimate from the greatest age"
                + " or from growth.",
            Option.number("max_age", "The greatest age seen, in years.").positive(),
            Option.number("linf_cm", "Without max_age: the asymptotic length, in cm.").positive(),
            Option.number("k", "Without max_age: the von Bertalanffy K, per year.").positive(),
            Option.number("sd", "The SD of log M.").positive().orElse(0.44))
        .citing("Then, Hoenig, Hall and Hewitt (2015) ICES Journal of Marine Science 72: 82-92");
  }

  @Override
  public Density create(Settings settings) {
    boolean byAge = settings.has("max_age");
    if (byAge == settings.has("linf_cm") || byAge == settings.has("k")) {
      throw new InputException(
          settings.location(), "Then's estimator needs either max_age, or both linf_cm and k");
    }
    double median =
        byAge
            ? 4.899 * Math.pow(settings.number("max_age"), -0.916)
            : 4.118
                * Math.pow(settings.number("k"), 0.73)
                * Math.pow(settings.number("linf_cm"), -0.33);
    return Prior.normalOn(Scale.LOG, median, settings.number("sd"));
  }
}
