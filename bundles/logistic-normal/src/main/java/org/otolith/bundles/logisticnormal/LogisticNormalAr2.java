package org.otolith.bundles.logisticnormal;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** The logistic-normal with rho[k] = phi1 rho[k-1] + phi2 rho[k-2]; phi1 = rho1 (1 - phi2). */
@Component(service = CompositionLikelihood.class)
public final class LogisticNormalAr2 extends LogisticNormal {
  @Override
  public Description description() {
    return describe(
        "logistic-normal-ar2",
        "an AR(2) process",
        Option.parameter("rho1", "The correlation of neighbouring bins: phi1 / (1 - phi2)."),
        Option.parameter("phi2", "The coefficient, and the partial autocorrelation, at lag 2."));
  }

  @Override
  Autocorrelation autocorrelation(Parameters parameters, Settings settings) {
    return Autocorrelation.ar2(
        parameters.parameter(settings, "rho1", correlation(0.3)),
        parameters.parameter(settings, "phi2", correlation(0)));
  }
}
