package org.otolith.bundles.parameters;

import java.util.Arrays;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.StateProcess;
import org.otolith.api.model.TimeVariation;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;

/** x[y] ~ N(level, sd^2), on the parameter's scale, independently from year to year. */
@Component
public final class Deviations implements TimeVariation {
  @Override
  public Description description() {
    return Description.of(
        "deviations",
        "The parameter departs from its level independently in each year.",
        Steps.SD,
        Steps.CORRELATION,
        Span.FROM,
        Span.TO,
        StateProcess.OPTION);
  }

  @Override
  public boolean bridgesGaps() {
    return true;
  }

  @Override
  public Real[][] vary(ModelContext context, Settings settings, Target target) {
    Span span = Span.of(context, settings);
    Real[][] values = atLevel(target);
    Real[] levels = values[0];
    if (target.years().stream().anyMatch(span::contains)) {
      Steps steps = new Steps(context, settings, target);
      for (int i = 0; i < values.length; i++) {
        int year = target.years().get(i);
        if (span.contains(year)) {
          values[i] = steps.from(levels, year, 1);
        }
      }
    }
    return values;
  }

  /** Returns a target's levels in every year, having said that it scatters about them. */
  static Real[][] atLevel(Target target) {
    Real[] levels = new Real[target.groups().size()];
    Arrays.setAll(levels, target::level);
    for (int group = 0; group < levels.length; group++) {
      target.scattersAbout(group, levels[group]);
    }
    Real[][] values = new Real[target.years().size()][];
    Arrays.fill(values, levels);
    return values;
  }
}
