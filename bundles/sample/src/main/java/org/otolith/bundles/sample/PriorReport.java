package org.otolith.bundles.sample;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.api.math.Real;
import org.otolith.api.model.Prior;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.Section;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.RunResult;
import org.otolith.api.sampling.Posterior;
import org.otolith.bundles.sample.stats.Moments;

/** Priors against posteriors, which show what the data have added. */
final class PriorReport {
  private static final int MOST_PANELS = 24;
  private static final int BARS = 30;
  private static final int CURVE_POINTS = 100;

  /** The share of draws left off each end of a panel, lest a long tail squeeze the rest. */
  private static final double TRIMMED = 0.005;

  private PriorReport() {}

  /** Shows parameters with priors first, and then those that are not one of a series. */
  static void addTo(RunResult.Builder result, Findings findings) {
    List<Posterior.Unknown> unknowns = findings.posterior.unknowns();
    Set<String> single =
        findings.mode.result().parameters().stream()
            .filter(each -> each.role() == ParameterEstimate.Role.ESTIMATED)
            .filter(each -> each.cell().year() == null && each.cell().bin() == null)
            .map(ParameterEstimate::label)
            .collect(Collectors.toSet());
    List<Integer> shown =
        IntStream.range(0, unknowns.size())
            .filter(
                i ->
                    unknowns.get(i).prior().isPresent() || single.contains(unknowns.get(i).label()))
            .boxed()
            .sorted(Comparator.comparing(i -> unknowns.get(i).prior().isEmpty()))
            .toList();
    if (shown.isEmpty()) {
      return;
    }
    Figure.Builder figure =
        Figure.builder(
                "priors",
                "Posteriors with their priors. Bounds alone are a uniform prior on the scale of estimation; a parameter with no"
                    + " curve has a flat prior without bounds."
                    + (shown.size() > MOST_PANELS
                        ? " The first " + MOST_PANELS + " of " + shown.size() + " are shown."
                        : ""))
            .x(Axis.of("Value").perPanel())
            .y(Axis.of("Density").including(0).perPanel())
            .columns(3);
    shown.stream()
        .limit(MOST_PANELS)
        .forEach(i -> addPanel(figure, unknowns.get(i), findings.unknowns.get(i)));
    result.section(Section.of("Priors and posteriors", figure.build()));
  }

  private static void addPanel(
      Figure.Builder figure, Posterior.Unknown unknown, Diagnosed posterior) {
    double[] draws = Moments.pooled(posterior.draws().get());
    Arrays.sort(draws);
    int trimmed = (int) (TRIMMED * draws.length);
    double[] middle = Arrays.copyOfRange(draws, trimmed, draws.length - trimmed);
    double range = middle[middle.length - 1] - middle[0];
    double reach = unknown.prior().isPresent() ? range / 2 : 0;
    double from = Math.max(middle[0] - reach, unknown.scale().natural(unknown.lower()));
    double to =
        Math.min(middle[middle.length - 1] + reach, unknown.scale().natural(unknown.upper()));
    double[] x = new double[CURVE_POINTS];
    Arrays.setAll(x, k -> from + (k + 0.5) * (to - from) / CURVE_POINTS);
    figure.panel(unknown.label().replaceFirst("^(population|fleets)\\.", ""));
    figure.add(Layer.histogram(middle, BARS).named("Posterior"));
    figure.add(
        Layer.line(x, Arrays.stream(x).map(value -> density(unknown, Real.of(value))).toArray())
            .named("Prior"));
  }

  /** Returns the prior density of a natural value; NaN if it is improper. */
  private static double density(Posterior.Unknown unknown, Real value) {
    if (unknown.prior().isPresent()) {
      Prior.Density prior = unknown.prior().get();
      return Math.exp(-prior.negativeLogDensity(value).value())
          / prior.scale().slope(value).value();
    }
    double width = unknown.upper() - unknown.lower();
    return Double.isFinite(width) ? 1 / (width * unknown.scale().slope(value).value()) : Double.NaN;
  }
}
