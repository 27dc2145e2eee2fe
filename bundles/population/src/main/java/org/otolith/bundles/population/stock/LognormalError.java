package org.otolith.bundles.population.stock;

import java.util.List;
import java.util.Optional;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.plugin.Settings;

/** ln(observed) is normal about ln(truth). It is a density of the logarithm. */
record LognormalError(ParameterField sd) implements MeasurementError {
  /** A smooth process moves so little in a year that only a very small error is none beside it. */
  private static final Parameter SD = Parameter.standardDeviation(0.1).between(1e-6, 100);

  LognormalError(ModelContext context, Settings settings, Frame frame) {
    this(context.field(settings, "sd", SD, new Domain(List.of(), frame.sexes(), frame.bins())));
  }

  @Override
  public Scale scale() {
    return Scale.LOG;
  }

  @Override
  public Optional<String> objection(double observed) {
    return observed > 0
        ? Optional.empty()
        : Optional.of(
            "has a lognormal error, so it must be above 0; leave the cell empty if it is unknown");
  }

  @Override
  public double near(double observed) {
    return observed;
  }

  @Override
  public Real negativeLogLikelihood(Cell cell, double observed, Real truth) {
    return Real.of(Math.log(observed)).normalNll(truth.log(), sd.at(cell));
  }

  @Override
  public double residual(Cell cell, double observed, double truth) {
    return Math.log(observed / truth) / sd.at(cell).value();
  }

  @Override
  public double observation(Cell cell, double residual, double truth) {
    return truth * Math.exp(residual * sd.at(cell).value());
  }
}
