package org.otolith.bundles.controlrules;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Numbers;

/** H = min(catch, u B). */
@Component
public final class CappedCatch implements ControlRule {
  @Override
  public Description description() {
    return Description.of(
            "capped-catch",
            "The quota is fixed, but never more than a given share of the mature biomass.",
            Shared.CATCH,
            Option.number("u_threshold", "The largest share of the mature biomass that is taken.")
                .between(0, 1)
                .required())
        .citing(Shared.THESIS);
  }

  @Override
  public String abbreviation() {
    return "CCC1";
  }

  @Override
  public Rule create(Settings settings) {
    double quota = settings.number("catch");
    double u = settings.number("u_threshold");
    return new Shared.Explained(
        status -> Math.min(quota, u * status.biomass()),
        status ->
            u * status.biomass() < quota
                ? "The quota is cut to u_threshold of the mature biomass, "
                    + Numbers.brief(status.biomass())
                    + "."
                : "");
  }
}
