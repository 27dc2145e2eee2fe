package org.otolith.bundles.parameters;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Prior;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** A normal density for the parameter's logarithm. */
@Component
public final class LognormalPrior implements Prior {
  @Override
  public Description description() {
    return Description.of(
        "lognormal",
        "A normal prior on the logarithm.",
        Option.number("median", "The median, on the natural scale.").positive().required(),
        Option.number("sd", "The standard deviation of the logarithm.").positive().required());
  }

  @Override
  public Density create(Settings settings) {
    return Prior.normalOn(Scale.LOG, settings.number("median"), settings.number("sd"));
  }
}
