package org.otolith.api.harvest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.otolith.api.math.Special;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;

/**
 * How far a stock's reference points move with a parameter whose uncertainty the covariance cannot
 * give. Each figure is the largest change in a logarithm, when the parameter alone takes one step.
 *
 * @param onCurve of the stock-recruit curve
 * @param onStock of recent F, of what a recruit gives at it, and of the numbers left
 */
public record Leverage(ParameterEstimate parameter, double onCurve, double onStock) {
  /** A step is 1 on the parameter's scale, or this share of its range if that is less. */
  private static final double STEP = 0.25;

  /** The curve is compared from a hundredth of the past's spawners up, as it may bend late. */
  private static final int DECADES = 9;

  /** Returns the larger of the two. */
  public double largest() {
    return Math.max(onCurve, onStock);
  }

  /** Returns that of each parameter or state that is on a bound, near one, or undetermined. */
  static List<Leverage> of(
      FitResult fit, Outset best, Function<Map<String, Double>, Optional<Outset>> stockAt) {
    List<Leverage> all = new ArrayList<>();
    for (ParameterEstimate each : fit.parameters()) {
      if (each.atBound() || reachesBound(each) || isUndetermined(each)) {
        Map<String, Double> point = new HashMap<>(fit.point());
        point.put(each.label(), stepped(each));
        stockAt
            .apply(point)
            .map(
                moved ->
                    new Leverage(
                        each,
                        change(curve(best, best), curve(moved, best)),
                        change(standing(best), standing(moved))))
            .ifPresent(all::add);
      }
    }
    return all;
  }

  /** On a log or a logit, draws already keep to the likelihood; in natural units they do not. */
  private static boolean reachesBound(ParameterEstimate parameter) {
    double reach = Special.Z95 * parameter.linkSe();
    return !parameter.isUnitless()
        && (parameter.link() - reach < parameter.bounds().lower()
            || parameter.link() + reach > parameter.bounds().upper());
  }

  private static boolean isUndetermined(ParameterEstimate parameter) {
    return parameter.isUnitless() && parameter.linkSe() > PlausibleDraws.BOUNDLESS;
  }

  private static double stepped(ParameterEstimate parameter) {
    ParameterEstimate.Bounds bounds = parameter.bounds();
    double step = Math.min(1, STEP * (bounds.upper() - bounds.lower()));
    double link = parameter.link();
    return bounds.upper() - link < link - bounds.lower() ? link - step : link + step;
  }

  private static double[] curve(Outset stock, Outset best) {
    double past = Arrays.stream(best.history().spawners()).filter(Double::isFinite).max().orElse(1);
    return IntStream.rangeClosed(-2, DECADES)
        .mapToDouble(power -> past * Math.pow(10, power))
        .map(stock.process().orElseThrow().median())
        .toArray();
  }

  private static double[] standing(Outset stock) {
    Regime regime = stock.regime();
    // A closed fishery has reference points too, at an F of 0.2 for the most fished age.
    double f = regime.recentF() > 0 ? regime.recentF() : regime.highestF() / 50;
    Regime.PerRecruit recruit = regime.perRecruit(f);
    return new double[] {
      f, recruit.yield(), recruit.ssb(), regime.perRecruit(0).ssb(), new Projection(stock).biomass()
    };
  }

  private static double change(double[] before, double[] after) {
    return IntStream.range(0, before.length)
        .mapToDouble(i -> Math.abs(Math.log(after[i] / before[i])))
        .filter(Double::isFinite)
        .max()
        .orElse(0);
  }
}
