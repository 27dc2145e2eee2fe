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

/** The Dirichlet-multinomial of concentration beta, whatever the sample size. */
@Component(service = CompositionLikelihood.class)
public final class SaturatingDirichletMultinomial implements CompositionLikelihood {
  @Override
  public Description description() {
    return Description.of(
            "dirichlet-multinomial-saturating",
            "The counts are Dirichlet-multinomial, with an estimated effective sample size that"
                + " levels off as samples grow: n (1 + beta) / (n + beta).",
            Option.parameter(
                "beta", "The concentration. At its upper bound this is the multinomial."))
        .citing(Concentration.CITATION);
  }

  @Override
  public Measure measure() {
    return Measure.COUNTS;
  }

  @Override
  public Density create(Parameters parameters, Settings settings, List<Sample> samples) {
    Real beta = parameters.parameter(settings, "beta", Concentration.ofMeanSample(samples));
    return new DirichletMultinomial(size -> beta);
  }
}
