package org.otolith.bundles.logisticnormal;

import org.osgi.service.component.annotations.Component;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** The logistic-normal whose errors are x[i] = phi x[i-1] + e[i] + psi e[i-1]. */
@Component(service = CompositionLikelihood.class)
public final class LogisticNormalArma extends LogisticNormal {
  @Override
  public Description description() {
    return describe(
        "logistic-normal-arma",
        "an ARMA(1, 1) process",
        Option.parameter("phi", "The autoregressive coefficient."),
        Option.parameter(
            "psi", "The moving-average coefficient, from -1 to 1: psi and 1 / psi fit alike."));
  }

  @Override
  Autocorrelation autocorrelation(Parameters parameters, Settings settings) {
    return Autocorrelation.arma(
        parameters.parameter(settings, "phi", correlation(0.3)),
        parameters.parameter(settings, "psi", Parameter.real(0).between(-1, 1)));
  }
}
