package org.otolith.bundles.selectivity;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameter;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.population.Selectivity;

/** A dome: s(x) = rise(x) (1 - drop descent(x)), where both limbs are logistic. */
@Component
public final class DoubleLogistic implements Selectivity {
  @Override
  public Description description() {
    return Description.of(
            "double-logistic",
            "Selectivity rises along one logistic curve and falls along another, to zero or to a"
                + " plateau.",
            Logistic.MIDPOINT,
            Logistic.SLOPE,
            Option.parameter("descent_midpoint", "Where the fall is half done."),
            Option.parameter("descent_slope", "Of the fall's logit, as a positive number."),
            Option.parameter("drop", "The share lost in the fall; estimate it for a plateau.")
                .orElse(1))
        .citing(
            "Truesdell, Bence, Syslo and Ebener (2017) Fisheries Research 192; with a plateau,"
                + " Fisch, Camp, Shertzer and Ahrens (2021) Fisheries Research 243: 106069");
  }

  @Override
  public Curve curve(Inputs inputs) {
    Curve rise = Logistic.rise(inputs);
    double start = inputs.typical() + 1.5 * inputs.spread();
    Curve descent =
        Logistic.limb(
            inputs.parameter("descent_midpoint", Logistic.midpointNear(start, inputs)),
            inputs.parameter("descent_slope", Logistic.slopeNear(1.5 / inputs.spread())));
    // Freed at once, the drop can run to 1 while the limbs change places, which is a poor optimum.
    Real drop = inputs.parameter("drop", Parameter.real(0.5).between(0, 1).inPhase(2));
    return x -> rise.at(x).times(drop.times(descent.at(x)).complement());
  }
}
