package org.otolith.bundles.parameters;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Prior;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** A normal density for the parameter itself. */
@Component
public final class NormalPrior implements Prior {
  @Override
  public Description description() {
    return Description.of(
        "normal",
        "A normal prior.",
        Option.number("mean", "The mean.").required(),
        Option.number("sd", "The standard deviation.").positive().required());
  }

  @Override
  public Density create(Settings settings) {
    return Prior.normalOn(Scale.IDENTITY, settings.number("mean"), settings.number("sd"));
  }
}
