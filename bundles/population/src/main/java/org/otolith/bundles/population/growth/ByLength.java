package org.otolith.bundles.population.growth;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Schedule;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Frame;

/**
 * Curves of length, at the middle of each length class. Their parameters may differ by year and
 * sex.
 */
final class ByLength {
  private ByLength() {}

  static Option powerOption(String name, String help) {
    return Option.group(
        name,
        help,
        Option.parameter("scale", "a, in a length^b.").required(),
        Option.parameter("exponent", "b, in a length^b.").required());
  }

  static Option logisticOption(String name, String help) {
    return Option.group(
        name,
        help,
        Option.parameter("midpoint", "The length at which it is a half."),
        Option.parameter("slope", "The change in its logit per unit of length, without the sign."));
  }

  /** Returns scale length^exponent. */
  static Schedule power(
      ModelContext context, Settings settings, Frame frame, Domain domain, List<Double> edges) {
    double[] x = Frame.midpoints(edges);
    ParameterField scale =
        context.field(settings, "scale", Parameter.positive(Math.pow(x[x.length - 1], -3)), domain);
    ParameterField exponent =
        context.field(settings, "exponent", Parameter.real(3).between(0, 8), domain);
    return of(
        frame,
        scale,
        exponent,
        (a, b) -> Reals.of(x.length, i -> b.times(Math.log(x[i])).exp().times(a)));
  }

  /** Returns 1 / (1 + exp(-sign slope (length - midpoint))). */
  static Schedule logistic(
      ModelContext context, Settings settings, Frame frame, List<Double> edges, int sign) {
    double[] x = Frame.midpoints(edges);
    double range = x[x.length - 1] - x[0];
    ParameterField midpoint =
        context.field(
            settings,
            "midpoint",
            Parameter.real(x[0] + range / 2).between(x[0] - range, x[0] + 3 * range),
            frame.yearsAndSexes());
    ParameterField slope =
        context.field(
            settings,
            "slope",
            Parameter.positive(8 / range).between(0.01 / range, 500 / range),
            frame.yearsAndSexes());
    return of(
        frame,
        midpoint,
        slope,
        (middle, rise) ->
            Reals.of(
                x.length, i -> Real.of(x[i]).minus(middle).times(rise).times(sign).inverseLogit()));
  }

  private static Schedule of(
      Frame frame,
      ParameterField first,
      ParameterField second,
      BiFunction<Real, Real, Real[]> curve) {
    Map<List<Real>, Real[]> known = new HashMap<>();
    return (year, sex) -> {
      Cell cell = frame.cell(sex).withYear(year);
      return known.computeIfAbsent(
          List.of(first.at(cell), second.at(cell)), pair -> curve.apply(pair.get(0), pair.get(1)));
    };
  }
}
