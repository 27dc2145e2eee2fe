package org.otolith.bundles.dirichlet;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** The Dirichlet-multinomial of concentration theta n. */
@Component(service = CompositionLikelihood.class)
public final class LinearDirichletMultinomial implements CompositionLikelihood {
  @Override
  public Description description() {
    return Description.of(
            "dirichlet-multinomial-linear",
            "The counts are Dirichlet-multinomial, with an estimated effective sample size that"
                + " grows in line with the sample size: (1 + theta n) / (1 + theta).",
            Option.parameter(
                "theta", "The concentration per fish. At its upper bound this is the multinomial."))
        .citing(Concentration.CITATION);
  }

  @Override
  public Measure measure() {
    return Measure.COUNTS;
  }

  @Override
  public Density create(Parameters parameters, Settings settings, List<Sample> samples) {
    Real theta = parameters.parameter(settings, "theta", Concentration.perFish(samples));
    return new DirichletMultinomial(theta::times);
  }
}
