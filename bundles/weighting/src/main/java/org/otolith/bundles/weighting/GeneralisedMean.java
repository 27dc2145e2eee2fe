package org.otolith.bundles.weighting;

import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.CompositionFit;

/** Method F: N = 1 / (1 / (alpha T) + 1 / Nmax), by the normal likelihood of the means' errors. */
@Component(service = WeightingScheme.class)
public final class GeneralisedMean extends IterativeScheme {
  @Override
  public Description description() {
    return describe(
        "generalised-mean",
        "The effective sample size rises with sampling intensity towards a limit. That is set, and"
            + " the model refitted in turn, to maximise the normal likelihood of the errors of the"
            + " mean age or length (method F).",
        Option.number("alpha", "The effective size per fish or trip in small samples.")
            .positive()
            .orElse(1),
        Option.flag("estimate_alpha", "Estimates alpha too, which needs contrast in intensity."));
  }

  @Override
  public double[] initial(Settings settings, List<Sampling> samples) {
    if (settings.flag("estimate_alpha")) {
      settings.noEffect("alpha", "estimate_alpha has it estimated");
    }
    return super.initial(settings, samples);
  }

  @Override
  public Map<String, String> forms(boolean trips) {
    // No default can say what a trip is worth.
    return byIntensity("F", "", trips, ", estimate_alpha: true");
  }

  @Override
  Revision revise(Settings settings, CompositionFit fit, double[] intensity) {
    MeanErrors means = MeanErrors.of(fit);
    return settings.flag("estimate_alpha")
        ? Saturation.fit(intensity, means)
        : Saturation.fit(intensity, means, settings.number("alpha"));
  }
}
