package org.otolith.bundles.recruitment;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Recruitment;

/** ln R[y] ~ N(ln median, sd^2). */
@Component
public final class Mean implements Recruitment {
  @Override
  public Description description() {
    return Description.of(
        "mean",
        "Log recruitment deviates independently from its mean each year.",
        Recruitment.options(Level.MEDIAN));
  }

  @Override
  public Relation create(Parameters parameters, Settings settings, Basis basis) {
    return new Level(Level.log(parameters, settings, "median", basis), Real.ZERO);
  }
}
