package org.otolith.bundles.weighting;

import java.util.Arrays;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** N = min(T, cap), where T is usually the number of fish. */
@Component(service = WeightingScheme.class)
public final class Capped implements WeightingScheme {
  @Override
  public Description description() {
    return Description.of(
            "capped",
            "The effective sample size is the amount sampled, up to a cap.",
            Option.number("cap", "The largest effective sample size.").positive().orElse(100),
            Intensity.OPTION)
        .citing(IterativeScheme.CITATION);
  }

  @Override
  public double[] initial(Settings settings, List<Sampling> samples) {
    double cap = settings.number("cap");
    return Arrays.stream(Intensity.of(settings, samples)).map(t -> Math.min(t, cap)).toArray();
  }
}
