package org.otolith.bundles.parameters;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.model.CovariateProcess;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.Parameters;
import org.otolith.api.model.StateProcess;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** x[y] ~ N(x[y - 1], sd^2), from a first value that is a parameter. */
@Component
public final class WalkingCovariate implements CovariateProcess {
  @Override
  public Description description() {
    return Description.of(
        "random-walk",
        "The covariate's true values follow a random walk.",
        Option.parameter("first", "The value of the first year."),
        AutoregressiveCovariate.SD,
        StateProcess.OPTION);
  }

  @Override
  public Law create(Parameters parameters, Settings settings, double mean, double sd) {
    return new Walk(
        parameters.parameter(settings, "first", Parameter.real(mean)),
        AutoregressiveCovariate.spread(parameters, settings, sd));
  }

  private record Walk(Real origin, Real sd) implements Law {
    @Override
    public Real first(StateProcess states, Cell cell, double start) {
      return origin;
    }

    @Override
    public Real beside(StateProcess states, Cell cell, double start, Real neighbour) {
      return states.normal(cell, start, neighbour, sd);
    }

    @Override
    public Real longRun(Real last) {
      return last;
    }
  }
}
