package com.example.fisheries;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** H = u B, kept within a share of last year's catch if there was one. */
@Component(service = ControlRule.class)
public final class SteadyRate implements ControlRule {
  @Override
  public Description description() {
    return Description.of(
        "steady-rate",
        "The quota moves towards a share of the mature biomass, but only so fast.",
        Option.number("u", "The share of the mature biomass that is aimed at.")
            .between(0, 1)
            .required(),
        Option.number("max_change", "The largest change from last year's catch, as a share of it.")
            .between(0, 1)
            .orElse(0.15));
  }

  @Override
  public Rule create(Settings settings) {
    double u = settings.number("u");
    double change = settings.number("max_change");
    return status -> {
      double aim = u * status.biomass();
      double last = status.lastCatch();
      return last > 0 ? Math.max((1 - change) * last, Math.min((1 + change) * last, aim)) : aim;
    };
  }
}
