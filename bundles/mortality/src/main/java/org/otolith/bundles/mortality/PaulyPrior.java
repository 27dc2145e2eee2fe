package org.otolith.bundles.mortality;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Prior;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** log10 M = -0.0066 - 0.279 log10 Linf + 0.6543 log10 K + 0.4634 log10 T gives the median. */
@Component
public final class PaulyPrior implements Prior {
  @Override
  public Description description() {
    return Description.of(
            "pauly",
            "A lognormal prior for natural mortality, about Pauly's estimate from growth and"
                + " temperature.",
            Option.number("linf_cm", "The asymptotic total length, in cm.").positive().required(),
            Option.number("k", "The von Bertalanffy K, per year.").positive().required(),
            Option.number("temperature", "The mean temperature, in Celsius.").positive().required(),
            Option.number("sd", "The SD of log M.").positive().orElse(0.56))
        .citing("Pauly (1980) ICES Journal of Marine Science 39: 175-192");
  }

  @Override
  public Density create(Settings settings) {
    double median =
        Math.pow(10, -0.0066)
            * Math.pow(settings.number("linf_cm"), -0.279)
            * Math.pow(settings.number("k"), 0.6543)
            * Math.pow(settings.number("temperature"), 0.4634);
    return Prior.normalOn(Scale.LOG, median, settings.number("sd"));
  }
}
