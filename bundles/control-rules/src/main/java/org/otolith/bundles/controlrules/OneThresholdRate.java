package org.otolith.bundles.controlrules;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;

/** H = u B min(1, B / (threshold B0)). */
@Component
public final class OneThresholdRate implements ControlRule {
  @Override
  public Description description() {
    return Description.of(
            "one-threshold-rate",
            "The quota is a share of the mature biomass. Below a threshold that share falls in step"
                + " with the stock.",
            Shared.RATE,
            Shared.THRESHOLD)
        .citing(Shared.THESIS);
  }

  @Override
  public String abbreviation() {
    return "CUT1";
  }

  @Override
  public Rule create(Settings settings) {
    double u = settings.number("u");
    double threshold = settings.number("sb_threshold");
    return new Shared.Explained(
        status -> u * status.biomass() * Shared.ramp(status, 0, threshold),
        status -> Shared.ifBelow(status, "sb_threshold", threshold, "the rate is cut"));
  }
}
