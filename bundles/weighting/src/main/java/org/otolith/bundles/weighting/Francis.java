package org.otolith.bundles.weighting;

import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.CompositionFit;

/** Method D: N = w T, with w = 1 / Var(d sqrt(T / v)), where d is the error of the mean. */
@Component(service = WeightingScheme.class)
public final class Francis extends IterativeScheme {
  @Override
  public Description description() {
    return describe(
        "francis",
        "The effective sample size is a multiple of the sampling intensity. It is set, and the"
            + " model refitted in turn, so that the standardised errors of the mean age or length"
            + " have a variance of 1 (method D, Francis's TA1.8).");
  }

  @Override
  public Map<String, String> forms(boolean trips) {
    return byIntensity("D", "", trips, "");
  }

  @Override
  Revision revise(Settings settings, CompositionFit fit, double[] intensity) {
    return proportional(1 / MeanErrors.of(fit).dispersion(intensity), intensity);
  }
}
