package org.otolith.bundles.parameters;

import java.util.Arrays;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.TimeVariation;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;

/** A free value in each year of a span, and the parameter's own level outside it. */
@Component
public final class Yearly implements TimeVariation {
  @Override
  public Description description() {
    return Description.of(
        "yearly", "The parameter is estimated freely in each year.", Span.FROM, Span.TO);
  }

  @Override
  public Real[][] vary(ModelContext context, Settings settings, Target target) {
    Span span = Span.of(context, settings);
    Real[][] values = new Real[target.years().size()][target.groups().size()];
    for (int i = 0; i < values.length; i++) {
      int year = target.years().get(i);
      Arrays.setAll(
          values[i],
          group -> span.contains(year) ? target.separate(group, year) : target.level(group));
    }
    return values;
  }
}
