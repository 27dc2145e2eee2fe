package org.otolith.bundles.diagnostics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Scale;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Numbers;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.ParameterEstimate.Role;

/**
 * Which parameter a profile is over, and at which natural values.
 *
 * @param values ascending
 */
record ProfileGrid(ParameterEstimate parameter, List<Double> values) {
  /** The ends of the names of parameters that set the size of a stock, the most direct first. */
  private static final List<String> SCALES =
      List.of("recruitment.unfished", "recruitment.median", "catchability");

  static ProfileGrid of(FitResult fit, Settings options) {
    ParameterEstimate parameter =
        options.has("parameter") ? named(fit, options) : usual(fit, options);
    Scale scale = parameter.scale();
    List<Double> values = options.numbers("values");
    if (values.isEmpty()) {
      // Three standard errors each way, or without one about half the value.
      double centre = Double.isFinite(parameter.link()) ? parameter.link() : 0;
      double unknown = scale == Scale.IDENTITY && centre != 0 ? 0.5 * Math.abs(centre) : 0.5;
      double reach =
          parameter.linkSe() > 0
              ? Math.min(3 * parameter.linkSe(), scale == Scale.IDENTITY ? Double.MAX_VALUE : 1.5)
              : unknown;
      double from = options.has("from") ? scale.link(options.number("from")) : centre - reach;
      double to = options.has("to") ? scale.link(options.number("to")) : centre + reach;
      if (!(from < to && Double.isFinite(to - from))) {
        throw new InputException(
            options.location(options.has("from") ? "from" : "to"),
            "the profile must rise from one value to another inside the range of "
                + parameter.label()
                + ", whose estimate is "
                + Numbers.brief(parameter.value()));
      }
      int steps = options.integer("points") - 1;
      values =
          IntStream.rangeClosed(0, steps)
              .mapToObj(i -> rounded(scale.natural(from + (to - from) * i / steps)))
              .toList();
    }
    for (double value : values) {
      if (Double.isNaN(scale.link(value))) {
        throw new InputException(
            options.location("values"), parameter.label() + " cannot be " + Row.format(value));
      }
    }
    return new ProfileGrid(parameter, List.copyOf(new TreeSet<>(values)));
  }

  /** Finds a label, or else the only one that contains the given text. */
  private static ParameterEstimate named(FitResult fit, Settings options) {
    String wanted = options.text("parameter");
    List<ParameterEstimate> exact =
        fit.parameters().stream().filter(each -> each.label().equals(wanted)).toList();
    List<ParameterEstimate> matches =
        exact.isEmpty()
            ? fit.parameters().stream().filter(each -> each.label().contains(wanted)).toList()
            : exact;
    if (matches.size() == 1) {
      return matches.get(0);
    }
    Stream<ParameterEstimate> offered =
        matches.isEmpty()
            ? fit.parameters().stream().filter(each -> each.cell().year() == null)
            : matches.stream();
    throw new InputException(
        options.location("parameter"),
        "'"
            + wanted
            + "' names "
            + (matches.isEmpty() ? "no parameter" : matches.size() + " parameters")
            + "; the model has "
            + offered.map(ParameterEstimate::label).limit(12).collect(Collectors.joining(", "))
            + " and others that parameters.csv lists");
  }

  /**
   * Takes natural mortality if it is a parameter, else an estimate that sets the stock's size, else
   * the first that holds for all years.
   */
  private static ParameterEstimate usual(FitResult fit, Settings options) {
    List<ParameterEstimate> constant =
        fit.parameters().stream().filter(each -> each.cell().year() == null).toList();
    List<ParameterEstimate> free =
        constant.stream().filter(each -> each.role() == Role.ESTIMATED && !each.atBound()).toList();
    return constant.stream()
        .filter(each -> each.name().contains("natural_mortality"))
        .findFirst()
        .or(
            () ->
                SCALES.stream()
                    .flatMap(scale -> free.stream().filter(each -> each.name().endsWith(scale)))
                    .findFirst())
        .or(() -> free.stream().findFirst())
        .or(() -> constant.stream().findFirst())
        .orElseThrow(
            () ->
                new InputException(
                    options.location(), "name the parameter to profile with --parameter"));
  }

  private static double rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(12)).doubleValue();
  }
}
