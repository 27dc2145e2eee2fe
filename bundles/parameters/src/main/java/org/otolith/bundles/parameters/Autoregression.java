package org.otolith.bundles.parameters;

import java.util.Arrays;
import java.util.Collections;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.Parameters;
import org.otolith.api.model.StateProcess;
import org.otolith.api.model.TimeVariation;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/**
 * x[y] = level + d[y], with d[y] ~ N(persistence d[y - 1], sd^2), on the parameter's scale. The
 * first year has the stationary SD, sd / sqrt(1 - persistence^2).
 */
@Component
public final class Autoregression implements TimeVariation {
  static final Option PERSISTENCE =
      Option.parameter("persistence", "The correlation of successive years' departures.");

  @Override
  public boolean givesWay() {
    return true;
  }

  @Override
  public Description description() {
    return Description.of(
            "ar1",
            "The parameter's departures from its level are correlated over years, and may be across ages.",
            Steps.SD,
            PERSISTENCE,
            Steps.CORRELATION,
            Span.FROM,
            Span.TO,
            StateProcess.OPTION)
        .citing("Stock and Miller (2021), doi:10.1016/j.fishres.2021.105967");
  }

  @Override
  public boolean bridgesGaps() {
    return true;
  }

  @Override
  public Real[][] vary(ModelContext context, Settings settings, Target target) {
    Span span = Span.of(context, settings);
    Real[][] values = Deviations.atLevel(target);
    if (target.years().stream().noneMatch(span::contains)) {
      return values;
    }
    Real[] levels = values[0];
    Steps steps = new Steps(context, settings, target);
    Real persistence = persistence(context, settings);
    Real lost = persistence.square().complement();
    for (int i = 0; i < values.length; i++) {
      int year = target.years().get(i);
      if (!span.contains(year)) {
        continue;
      }
      if (i == 0 || !span.contains(target.years().get(i - 1))) {
        values[i] = steps.from(levels, year, lost.sqrt().reciprocal());
        continue;
      }
      int gap = year - target.years().get(i - 1);
      Real lasting = Collections.nCopies(gap, persistence).stream().reduce(Real.ONE, Real::times);
      Real[] before = values[i - 1];
      Real[] means = new Real[levels.length];
      Arrays.setAll(
          means, group -> levels[group].plus(lasting.times(before[group].minus(levels[group]))));
      values[i] =
          steps.from(
              means,
              year,
              gap == 1 ? Real.ONE : lasting.square().complement().dividedBy(lost).sqrt());
    }
    return values;
  }

  static Real persistence(Parameters parameters, Settings settings) {
    return parameters.parameter(
        settings,
        PERSISTENCE.name(),
        Parameter.of(Scale.ATANH, 0.3).between(-0.9999, 0.9999).inPhase(2));
  }
}
