package org.otolith.bundles.parameters;

import java.util.Arrays;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.StateProcess;
import org.otolith.api.model.TimeVariation;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;
import org.otolith.api.sampling.Target;

/**
 * x[y] ~ N(x[y - 1], sd^2), on the parameter's scale. A gap of k years has k times the variance.
 */
@Component
public final class RandomWalk implements TimeVariation {
  @Override
  public Description description() {
    return Description.of(
        "random-walk",
        "The parameter follows a random walk, whose steps may be correlated across ages.",
        Steps.SD,
        Steps.CORRELATION,
        Steps.AMONG,
        Span.FROM,
        Span.TO,
        StateProcess.OPTION);
  }

  @Override
  public boolean walks() {
    return true;
  }

  @Override
  public boolean bridgesGaps() {
    return true;
  }

  @Override
  public Real[][] vary(ModelContext context, Settings settings, Target target) {
    List<Integer> years = target.years();
    Span span = Span.of(context, settings);
    Real[][] values = new Real[years.size()][target.groups().size()];
    if (years.stream().skip(1).noneMatch(span::contains)) {
      Arrays.setAll(values[0], target::level);
      Arrays.fill(values, values[0]);
      return values;
    }
    Steps steps = new Steps(context, settings, target);
    Arrays.setAll(
        values[0],
        group ->
            target.isConstrained(group) ? target.level(group) : steps.free(group, years.get(0)));
    for (int i = 1; i < values.length; i++) {
      int year = years.get(i);
      values[i] =
          span.contains(year)
              ? steps.from(values[i - 1], year, year - years.get(i - 1))
              : values[i - 1];
    }
    return values;
  }
}
