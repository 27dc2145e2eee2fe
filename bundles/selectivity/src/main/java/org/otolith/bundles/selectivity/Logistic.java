package org.otolith.bundles.selectivity;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameter;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.population.Selectivity;

/** Selectivity rising from 0 to 1: s(x) = 1 / (1 + exp(-slope (x - midpoint))). */
@Component
public final class Logistic implements Selectivity {
  static final Option MIDPOINT = Option.parameter("midpoint", "Where the rise is half done.");
  static final Option SLOPE = Option.parameter("slope", "Of the rise's logit, per year or length.");

  @Override
  public Description description() {
    return Description.of("logistic", "Selectivity rises along a logistic curve.", MIDPOINT, SLOPE);
  }

  @Override
  public Curve curve(Inputs inputs) {
    return rise(inputs);
  }

  static Curve rise(Inputs inputs) {
    double start = inputs.typical() - inputs.spread() / 2;
    return limb(
        inputs.parameter("midpoint", midpointNear(start, inputs)),
        inputs.parameter("slope", slopeNear(3 / inputs.spread())));
  }

  static Curve limb(Real midpoint, Real slope) {
    return x -> Real.of(x).minus(midpoint).times(slope).inverseLogit();
  }

  static Parameter midpointNear(double start, Inputs inputs) {
    double largest = inputs.largest();
    return Parameter.positive(Math.max(start, largest / 50)).between(largest / 1000, 3 * largest);
  }

  /** The bounds stop a knife-edge or flat limb from running off to where it has no gradient. */
  static Parameter slopeNear(double start) {
    return Parameter.positive(start).between(start / 100, start * 10);
  }
}
