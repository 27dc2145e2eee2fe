package org.otolith.bundles.parameters;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.TimeVariation;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** x[y] = level + the sum of each effect's departure from it, on the parameter's scale. */
@Component
public final class Sum implements TimeVariation {
  @Override
  public boolean givesWay() {
    return true;
  }

  @Override
  public Description description() {
    return Description.of(
        "sum",
        "Several effects on the parameter add up, such as two covariates and an autoregression.",
        Option.mapOf(
                Option.service("effects", "The effects, under any names.", TimeVariation.class))
            .required());
  }

  @Override
  public boolean bridgesGaps() {
    return true;
  }

  @Override
  public Real[][] vary(ModelContext context, Settings settings, Target target) {
    Settings effects = settings.child("effects");
    if (effects.keys().isEmpty()) {
      context.reject(settings.location("effects").problem("a sum needs at least one effect"));
    }
    List<InnerTarget> parts = new ArrayList<>();
    List<Real[][]> varied = new ArrayList<>();
    for (String name : effects.keys()) {
      InnerTarget part = InnerTarget.part(target, name);
      parts.add(part);
      varied.add(part.variedBy(context, effects, name));
    }
    Real[][] values = new Real[target.years().size()][target.groups().size()];
    for (int group = 0; group < target.groups().size(); group++) {
      int own = group;
      Real level = target.level(group);
      for (int i = 0; i < values.length; i++) {
        int year = i;
        values[i][group] = total(level, varied.stream().map(each -> each[year][own]));
      }
      if (parts.stream().allMatch(part -> part.usual(own).isPresent())) {
        target.scattersAbout(
            group, total(level, parts.stream().map(part -> part.usual(own).orElseThrow())));
      }
    }
    return values;
  }

  private static Real total(Real level, Stream<Real> values) {
    return values.map(value -> value.minus(level)).reduce(level, Real::plus);
  }
}
