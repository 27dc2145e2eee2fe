package org.otolith.bundles.controlrules;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** H = the catch at a fixed Fbar. */
@Component
public final class ConstantF implements ControlRule {
  @Override
  public Description description() {
    return Description.of(
        "constant-f",
        "The quota is what a fixed fishing mortality would take.",
        Option.number("f", "The mean fishing mortality, Fbar.").between(0, 10).required());
  }

  @Override
  public String abbreviation() {
    return "CF";
  }

  @Override
  public Rule create(Settings settings) {
    double f = settings.number("f");
    return status -> status.catchAt(f);
  }
}
