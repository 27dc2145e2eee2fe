package org.otolith.bundles.selectivity;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameter;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.population.Selectivity;

/** s(x) = (x / r)^shape exp(-rate (x - r)), which is 1 at r and peaks at shape / rate. */
@Component
public final class Gamma implements Selectivity {
  @Override
  public Description description() {
    return Description.of(
            "gamma",
            "Selectivity has the shape of a gamma density; with a negative rate it never falls.",
            Option.parameter("shape", "The power of age or length."),
            Option.parameter("rate", "Of the exponential decline, per year or length."))
        .citing("Fisch, Bence, Myers, Berglund and Yule (2019) Fisheries Research 209");
  }

  @Override
  public Curve curve(Inputs inputs) {
    double peak = inputs.typical() + inputs.spread();
    double reference = inputs.reference().orElse(peak);
    double start = Math.pow(peak / (2 * inputs.spread()), 2);
    Real shape =
        inputs.parameter("shape", Parameter.positive(start).between(start / 1000, start * 100));
    Real rate = inputs.parameter("rate", Parameter.real(start / peak));
    return x ->
        x == 0
            ? Real.ZERO
            : shape.times(Math.log(x / reference)).minus(rate.times(x - reference)).exp();
  }
}
