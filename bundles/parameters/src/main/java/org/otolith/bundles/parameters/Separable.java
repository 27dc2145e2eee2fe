package org.otolith.bundles.parameters;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.StateProcess;
import org.otolith.api.model.TimeVariation;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/**
 * A level v that all groups share, and a departure u of each from it that sum to 0. Both are
 * first-order autoregressions about the groups' own levels, and start free.
 */
@Component
public final class Separable implements TimeVariation {
  @Override
  public boolean givesWay() {
    return true;
  }

  @Override
  public Description description() {
    return Description.of(
        "separable",
        "The mean over ages, and each age's departure from it, are autoregressions of their own.",
        Option.parameter("sd", "The SD of a year's change in the mean over ages."),
        Option.parameter("persistence", "The share of that mean's departure that lasts a year."),
        Option.parameter(
            "pattern_sd", "The SD of a year's change in one age's departure from the mean."),
        Option.parameter("pattern_persistence", "The share of such a change that lasts a year."),
        StateProcess.OPTION);
  }

  @Override
  public boolean bridgesGaps() {
    return true;
  }

  @Override
  public Real[][] vary(ModelContext context, Settings settings, Target target) {
    int last = target.groups().size() - 1;
    Parameter lasting = Parameter.of(Scale.ATANH, 0.7).between(-0.9999, 0.9999).inPhase(2);
    Real[] spread = new Real[2];
    Real[] persistence = new Real[2];
    for (int part = 0; part < (last > 0 ? 2 : 1); part++) {
      String prefix = part == 0 ? "" : "pattern_";
      spread[part] = context.parameter(settings, prefix + "sd", Parameter.standardDeviation(0.3));
      persistence[part] = context.parameter(settings, prefix + "persistence", lasting);
    }
    StateProcess process = context.process(target.name(), settings);
    Real[] centres =
        split(IntStream.rangeClosed(0, last).mapToObj(target::level).toArray(Real[]::new));
    Real[] states = new Real[last + 1];
    Real[][] values = new Real[target.years().size()][];
    int first = target.years().get(0);
    // The process runs through any years in which the parameter is not needed.
    for (int year = first, next = 0; next < values.length; year++) {
      int needed = target.years().get(next);
      double[] starts =
          Real.values(
              split(
                  IntStream.rangeClosed(0, last)
                      .mapToObj(group -> Real.of(target.start(group, needed)))
                      .toArray(Real[]::new)));
      for (int k = 0; k <= last; k++) {
        // The last group's departure follows from the others, so its cell holds the mean.
        int part = k == last ? 0 : 1;
        Cell cell = target.groups().get(k).withYear(year);
        states[k] =
            year == first
                ? process.free(cell, starts[k])
                : process.normal(
                    cell,
                    starts[k],
                    centres[k].plus(states[k].minus(centres[k]).times(persistence[part])),
                    spread[part]);
      }
      if (year == needed) {
        values[next++] = joined(states);
      }
    }
    return values;
  }

  /** Returns each value's departure from their mean, with that mean in the last one's place. */
  private static Real[] split(Real[] values) {
    Real mean = Real.sum(values).dividedBy(values.length);
    Real[] parts = new Real[values.length];
    Arrays.setAll(parts, k -> k == values.length - 1 ? mean : values[k].minus(mean));
    return parts;
  }

  private static Real[] joined(Real[] parts) {
    int last = parts.length - 1;
    Real[] values = new Real[parts.length];
    Arrays.setAll(
        values,
        k ->
            k < last
                ? parts[last].plus(parts[k])
                : parts[last].minus(Real.sum(Arrays.copyOf(parts, last))));
    return values;
  }
}
