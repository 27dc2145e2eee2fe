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

/** x[y] - mean ~ N(persistence (x[y - 1] - mean), sd^2), from the stationary distribution. */
@Component
public final class AutoregressiveCovariate implements CovariateProcess {
  static final Option SD =
      Option.parameter("sd", "The SD of a year's new departure, in the covariate's unit.");

  @Override
  public Description description() {
    return Description.of(
        "ar1",
        "The covariate's true values are a first-order autoregression about their mean.",
        Option.parameter("mean", "The mean in the long run."),
        SD,
        Autoregression.PERSISTENCE,
        StateProcess.OPTION);
  }

  @Override
  public Law create(Parameters parameters, Settings settings, double mean, double sd) {
    return new Stationary(
        parameters.parameter(settings, "mean", Parameter.real(mean)),
        spread(parameters, settings, sd),
        Autoregression.persistence(parameters, settings));
  }

  static Real spread(Parameters parameters, Settings settings, double observed) {
    return parameters.parameter(
        settings,
        SD.name(),
        Parameter.standardDeviation(observed).between(1e-4 * observed, 100 * observed));
  }

  private record Stationary(Real mean, Real sd, Real persistence) implements Law {
    @Override
    public Real first(StateProcess states, Cell cell, double start) {
      return states.normal(
          cell, start, mean, sd.dividedBy(persistence.square().complement().sqrt()));
    }

    @Override
    public Real beside(StateProcess states, Cell cell, double start, Real neighbour) {
      return states.normal(cell, start, mean.plus(persistence.times(neighbour.minus(mean))), sd);
    }

    @Override
    public Real longRun(Real last) {
      return mean;
    }
  }
}
