package org.otolith.bundles.controlrules;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** H = max(0, B - escapement B0). */
@Component
public final class ConstantEscapement implements ControlRule {
  @Override
  public Description description() {
    return Description.of(
        "constant-escapement",
        "The quota is all the mature biomass above a fixed level.",
        Option.number("escapement", "The share of the unfished biomass that is left.")
            .between(0, 1)
            .required());
  }

  @Override
  public String abbreviation() {
    return "CE";
  }

  @Override
  public Rule create(Settings settings) {
    double escapement = settings.number("escapement");
    return new Shared.Explained(
        status -> Math.max(0, status.biomass() - escapement * status.unfishedBiomass()),
        status -> Shared.ifBelow(status, "escapement", escapement, "the fishery closes"));
  }
}
