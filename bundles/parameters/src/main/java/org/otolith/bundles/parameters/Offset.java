package org.otolith.bundles.parameters;

import java.util.Arrays;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.StateProcess;
import org.otolith.api.model.TimeVariation;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** x ~ N(level, sd^2), on the parameter's scale, with one state for all years. */
@Component
public final class Offset implements TimeVariation {
  @Override
  public boolean givesWay() {
    return true;
  }

  @Override
  public Description description() {
    return Description.of(
        "offset",
        "The parameter departs from its level once and for all years. Unlike a value with a prior, that departure can be integrated out.",
        Option.parameter("sd", "The SD of the departure, on the parameter's scale.").required(),
        StateProcess.OPTION);
  }

  @Override
  public boolean bridgesGaps() {
    return true;
  }

  @Override
  public Real[][] vary(ModelContext context, Settings settings, Target target) {
    StateProcess process = context.process(target.name() + ".offset", settings);
    Real sd = context.parameter(settings, "sd", Parameter.standardDeviation(0.3));
    Real[] states = new Real[target.groups().size()];
    for (int group = 0; group < states.length; group++) {
      Real level = target.level(group);
      states[group] = process.normal(target.groups().get(group), level.value(), level, sd);
    }
    Real[][] values = new Real[target.years().size()][];
    Arrays.fill(values, states);
    return values;
  }
}
