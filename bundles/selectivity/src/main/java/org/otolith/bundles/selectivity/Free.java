package org.otolith.bundles.selectivity;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Row;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Parameter;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Selectivity;

/** A value for each age or length, apart from those that are fully selected and set the scale. */
@Component
public final class Free implements Selectivity {
  @Override
  public Description description() {
    return Description.of(
        "free",
        "Selectivity is estimated for each age or length, relative to those fully selected.",
        Option.parameter("values", "The selectivity of each bin that is not fully selected."),
        Option.listOf(
            Option.number(
                "full",
                "The bins whose selectivity is 1; by default the one nearest the samples' mean.")),
        Option.number("flat_from", "Older or larger fish have the selectivity of this bin."),
        Option.choice(
            "scale",
            "The scale on which the values are estimated and vary; by default the log. On the logit they stay below 1.",
            "log",
            "logit"));
  }

  @Override
  public boolean isByBin() {
    return true;
  }

  @Override
  public Curve curve(Inputs inputs) {
    Settings settings = inputs.settings();
    double last = settings.has("flat_from") ? settings.number("flat_from") : inputs.largest();
    List<Double> bins = inputs.bins().stream().filter(bin -> bin <= last).toList();
    if (!bins.contains(last) && settings.has("flat_from")) {
      throw new InputException(
          settings.location("flat_from"), "flat_from is not one of " + list(inputs.bins()));
    }
    Comparator<Double> nearness = Comparator.comparing(bin -> Math.abs(bin - inputs.typical()));
    List<Double> full =
        settings.has("full") ? settings.numbers("full") : List.of(Collections.min(bins, nearness));
    if (!bins.containsAll(full)) {
      throw new InputException(settings.location("full"), "full may list only " + list(bins));
    }
    List<Double> others = bins.stream().filter(bin -> !full.contains(bin)).toList();
    if (others.isEmpty()) {
      return x -> Real.ONE;
    }
    DoubleFunction<Real> values = inputs.parameters("values", bin -> start(bin, inputs), others);
    return x -> full.contains(Math.min(x, last)) ? Real.ONE : values.apply(Math.min(x, last));
  }

  private static Parameter start(double bin, Inputs inputs) {
    double below = Math.min(0, (bin - inputs.typical()) / inputs.spread());
    double start = Math.max(0.01, Math.exp(-below * below));
    Settings settings = inputs.settings();
    // A logit bends the determinant of a state-space fit, which a search allows for from phase 2
    // on.
    return settings.has("scale") && settings.text("scale").equals("logit")
        ? Parameter.of(Scale.LOGIT, Math.min(0.7, start)).between(1e-6, 1 - 1e-6).inPhase(2)
        : Parameter.positive(start).between(1e-6, 100);
  }

  private static String list(List<Double> bins) {
    return bins.stream().map(Row::format).collect(Collectors.joining(", "));
  }
}
