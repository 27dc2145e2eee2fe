package org.otolith.bundles.controlrules;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** H = the low catch if B is below threshold B0, and otherwise the catch. */
@Component
public final class SteppedCatch implements ControlRule {
  @Override
  public Description description() {
    return Description.of(
            "stepped-catch",
            "The quota is fixed, and drops to a lower one while the stock is below a threshold.",
            Shared.CATCH,
            Option.number("catch_low", "The quota below the threshold.").atLeast(0).required(),
            Shared.THRESHOLD)
        .citing(Shared.THESIS);
  }

  @Override
  public String abbreviation() {
    return "CCC2";
  }

  @Override
  public Rule create(Settings settings) {
    Shared.requireOrder(settings, "catch_low", "catch");
    double high = settings.number("catch");
    double low = settings.number("catch_low");
    double threshold = settings.number("sb_threshold");
    return new Shared.Explained(
        status -> status.biomass() < threshold * status.unfishedBiomass() ? low : high,
        status ->
            status.biomass() < threshold * status.unfishedBiomass()
                ? Shared.ifBelow(status, "sb_threshold", threshold, "catch_low applies")
                : "");
  }
}
