package org.otolith.bundles.weighting;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** N = size in every year. */
@Component(service = WeightingScheme.class)
public final class Fixed implements WeightingScheme {
  @Override
  public Description description() {
    return Description.of(
        "fixed",
        "The effective sample size is fixed: at one number for all years, or as the data give it.",
        Option.number("size", "The size of every sample; without it each keeps its own.")
            .positive());
  }

  @Override
  public double[] initial(Settings settings, List<Sampling> samples) {
    return sizes(settings, "size", samples);
  }

  /** Returns a key's number for every sample, or else each sample's given size. */
  static double[] sizes(Settings settings, String key, List<Sampling> samples) {
    return samples.stream()
        .mapToDouble(sample -> settings.has(key) ? settings.number(key) : sample.given())
        .toArray();
  }
}
