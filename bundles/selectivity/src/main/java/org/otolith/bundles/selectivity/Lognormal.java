package org.otolith.bundles.selectivity;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameter;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.population.Selectivity;

/** A lognormal density scaled to 1 at its median: exp(-d - d^2 / (2 sd^2)), d = ln(x / median). */
@Component
public final class Lognormal implements Selectivity {
  @Override
  public Description description() {
    return Description.of(
        "lognormal",
        "Selectivity is a dome in the shape of a lognormal density, as for gill nets.",
        Option.parameter("median", "The age or length at which selectivity is 1."),
        Option.parameter("sd", "The dome's width, as an SD of log age or length."));
  }

  @Override
  public Curve curve(Inputs inputs) {
    double centre = inputs.typical() + inputs.spread() / 2;
    double width = 1.5 * inputs.spread() / centre;
    Real logMedian = inputs.parameter("median", Logistic.midpointNear(centre, inputs)).log();
    Real sd = inputs.parameter("sd", Parameter.positive(width).between(width / 50, width * 50));
    Real curvature = sd.square().reciprocal().times(0.5);
    return x -> {
      if (x == 0) {
        return Real.ZERO;
      }
      Real below = logMedian.minus(Math.log(x));
      return below.minus(below.square().times(curvature)).exp();
    };
  }
}
