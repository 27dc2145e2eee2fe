package org.otolith.bundles.recruitment;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Recruitment;

/** ln R[y] = ln median + d[y], with d[y] ~ N(correlation d[y - 1], sd^2). */
@Component
public final class Autoregressive implements Recruitment {
  @Override
  public Description description() {
    return Description.of(
        "ar1",
        "Log recruitment is a first-order autoregressive process about its mean.",
        Recruitment.options(Level.MEDIAN, Level.CORRELATION));
  }

  @Override
  public Relation create(Parameters parameters, Settings settings, Basis basis) {
    return new Level(
        Level.log(parameters, settings, "median", basis), Level.correlation(parameters, settings));
  }
}
