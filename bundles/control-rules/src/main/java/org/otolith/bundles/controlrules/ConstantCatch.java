package org.otolith.bundles.controlrules;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;

/** H = catch. */
@Component
public final class ConstantCatch implements ControlRule {
  @Override
  public Description description() {
    return Description.of("constant-catch", "The quota is the same every year.", Shared.CATCH)
        .citing(Shared.THESIS);
  }

  @Override
  public String abbreviation() {
    return "CC";
  }

  @Override
  public Rule create(Settings settings) {
    double quota = settings.number("catch");
    return status -> quota;
  }
}
