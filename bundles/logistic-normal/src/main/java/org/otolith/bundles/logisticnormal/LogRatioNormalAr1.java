package org.otolith.bundles.logisticnormal;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** Normal errors on the log ratios, with correlation phi^k between bins k apart. */
@Component
public final class LogRatioNormalAr1 implements CompositionLikelihood {
  @Override
  public boolean givesWay() {
    return true;
  }

  @Override
  public Description description() {
    return LogRatioNormal.describe(
        "log-ratio-normal-ar1",
        "an AR(1) process over the bins of each sex",
        Option.parameter("phi", "The correlation of neighbouring bins, from 0 to 1."));
  }

  @Override
  public Measure measure() {
    return Measure.PROPORTIONS;
  }

  @Override
  public Density create(Parameters parameters, Settings settings, List<Sample> samples) {
    Real phi =
        parameters.parameter(
            settings, "phi", Parameter.of(Scale.LOGIT, 0.4).between(1e-5, 0.9999).inPhase(2));
    return LogRatioDensity.of(parameters, settings, samples, phi);
  }
}
