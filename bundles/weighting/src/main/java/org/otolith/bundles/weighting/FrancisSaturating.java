package org.otolith.bundles.weighting;

import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.CompositionFit;

/** Method E: N = 1 / (1 / T + 1 / Nmax), with the largest Nmax for which Var(z) = 1. */
@Component(service = WeightingScheme.class)
public final class FrancisSaturating extends IterativeScheme {
  @Override
  public Description description() {
    return describe(
        "francis-saturating",
        "The effective sample size rises with the fish sampled towards a limit. That is set, and"
            + " the model refitted in turn, so that the standardised errors of the mean age or"
            + " length have a variance of 1 (method E, Francis's TA1.9).");
  }

  @Override
  public Map<String, String> forms(boolean trips) {
    // Its slope of 1 at the origin suits fish alone.
    return Map.of("E.F", form(""));
  }

  @Override
  Revision revise(Settings settings, CompositionFit fit, double[] intensity) {
    MeanErrors means = MeanErrors.of(fit);
    double limit = Double.POSITIVE_INFINITY;
    String note =
        "There is no root: the means vary no more than multinomial samples would, so the sizes are"
            + " left at the sampling intensity.";
    if (means.dispersion(intensity) > 1) {
      List<Double> roots =
          Saturation.risingRoots(
              intensity, k -> means.dispersion(Saturation.curve(intensity, k)) - 1);
      limit = roots.isEmpty() ? limit : roots.get(roots.size() - 1);
      note = "";
    }
    return new Revision(Saturation.curve(intensity, limit), Map.of("n_max", limit), note);
  }
}
