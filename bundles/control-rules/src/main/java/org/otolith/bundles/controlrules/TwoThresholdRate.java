package org.otolith.bundles.controlrules;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** H = u B (B / B0 - lower) / (threshold - lower), with that fraction kept between 0 and 1. */
@Component
public final class TwoThresholdRate implements ControlRule {
  @Override
  public Description description() {
    return Description.of(
            "two-threshold-rate",
            "The quota is a share of the mature biomass. That share falls below one threshold, and"
                + " the fishery closes at a second.",
            Shared.RATE,
            Shared.THRESHOLD,
            Option.number(
                    "sb_lower", "The share of the unfished biomass at which the fishery closes.")
                .between(0, 1)
                .required())
        .citing(Shared.THESIS);
  }

  @Override
  public String abbreviation() {
    return "CUT2";
  }

  @Override
  public Rule create(Settings settings) {
    Shared.requireOrder(settings, "sb_lower", "sb_threshold");
    double u = settings.number("u");
    double lower = settings.number("sb_lower");
    double threshold = settings.number("sb_threshold");
    return new Shared.Explained(
        status -> u * status.biomass() * Shared.ramp(status, lower, threshold),
        status ->
            Shared.ramp(status, lower, threshold) == 0
                ? Shared.ifBelow(status, "sb_lower", lower, "the fishery closes")
                : Shared.ifBelow(status, "sb_threshold", threshold, "the rate is cut"));
  }
}
