package org.otolith.bundles.logisticnormal;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** The logistic-normal whose correlation at lag k is phi^k. */
@Component(service = CompositionLikelihood.class)
public final class LogisticNormalAr1 extends LogisticNormal {
  @Override
  public Description description() {
    return describe(
        "logistic-normal-ar1",
        "an AR(1) process",
        Option.parameter("phi", "The correlation of neighbouring bins."));
  }

  @Override
  Autocorrelation autocorrelation(Parameters parameters, Settings settings) {
    return Autocorrelation.ar1(parameters.parameter(settings, "phi", correlation(0.3)));
  }
}
