package org.otolith.bundles.controlrules;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;

/** H = u B. */
@Component
public final class ConstantRate implements ControlRule {
  @Override
  public Description description() {
    return Description.of(
            "constant-rate", "The quota is a fixed share of the mature biomass.", Shared.RATE)
        .citing(Shared.THESIS);
  }

  @Override
  public String abbreviation() {
    return "CU";
  }

  @Override
  public Rule create(Settings settings) {
    double u = settings.number("u");
    return status -> u * status.biomass();
  }
}
