package com.example.fisheries;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameter;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.population.Selectivity;

/** Selectivity rising from 0 to 1, more steeply at first: exp(-ln 2 exp(-slope (x - midpoint))). */
@Component(service = Selectivity.class)
public final class Gompertz implements Selectivity {
  @Override
  public Description description() {
    return Description.of(
        "gompertz",
        "Selectivity rises along a Gompertz curve.",
        Option.parameter("midpoint", "The age or length at which half are selected."),
        Option.parameter("slope", "How steeply it rises."));
  }

  @Override
  public Curve curve(Inputs inputs) {
    Real midpoint = inputs.parameter("midpoint", Parameter.positive(inputs.typical()));
    Real slope = inputs.parameter("slope", Parameter.positive(0.5 / inputs.spread()));
    return x -> midpoint.minus(x).times(slope).exp().times(-Math.log(2)).exp();
  }
}
