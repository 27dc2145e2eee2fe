package org.otolith.bundles.logisticnormal;

import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** Independent normal errors on the log ratios to the last bin that has fish. */
@Component
public final class LogRatioNormal implements CompositionLikelihood {
  @Override
  public boolean givesWay() {
    return true;
  }

  @Override
  public Description description() {
    return describe("log-ratio-normal", "independent");
  }

  @Override
  public Measure measure() {
    return Measure.PROPORTIONS;
  }

  @Override
  public Density create(Parameters parameters, Settings settings, List<Sample> samples) {
    return LogRatioDensity.of(parameters, settings, samples, Real.ZERO);
  }

  static Description describe(String id, String errors, Option... own) {
    List<Option> options = new ArrayList<>();
    options.add(
        Option.parameter(
            "tau", "The SD of a log ratio, times the square root of the sample size."));
    options.addAll(List.of(own));
    options.add(
        Option.choice(
                "zeros",
                "Whether a bin without fish is omitted from that year, or pooled with the next bin that has some.",
                "omit",
                "pool")
            .orElse("omit"));
    return new Description(
        id,
        "The log of each proportion over that of the last bin with fish has a normal error, and these are "
            + errors
            + ". Their variance is estimated, and is in inverse proportion to the sample size.",
        "Stock and Miller (2021), doi:10.1016/j.fishres.2021.105967",
        options);
  }
}
