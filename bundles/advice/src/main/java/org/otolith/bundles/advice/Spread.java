package org.otolith.bundles.advice;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.harvest.DrawnStocks;
import org.otolith.api.math.Quantiles;

/**
 * An estimate with the spread of its draws. Whatever is unknown, unbounded, or would rest on a
 * handful of draws is NaN.
 *
 * @param lower with {@code upper}, the range of the central 95% of the draws
 * @param defined the share of the draws in which the quantity exists
 */
record Spread(
    double estimate, double median, double se, double lower, double upper, double defined) {
  static <T> Spread of(T best, List<T> draws, ToDoubleFunction<T> quantity) {
    double[] values = draws.stream().mapToDouble(quantity).toArray();
    double[] finite = Arrays.stream(values).filter(Double::isFinite).toArray();
    double estimate = known(quantity.applyAsDouble(best));
    double defined = (double) finite.length / values.length;
    // An infinite value still has its place among the others, but NaN has none.
    int ranked = (int) Arrays.stream(values).filter(value -> !Double.isNaN(value)).count();
    if (!DrawnStocks.areEnough(ranked, values.length)) {
      return new Spread(estimate, Double.NaN, Double.NaN, Double.NaN, Double.NaN, defined);
    }
    double[] quantiles = Quantiles.of(values, 0.025, 0.5, 0.975);
    return new Spread(
        estimate,
        known(quantiles[1]),
        DrawnStocks.areEnough(finite.length, values.length)
            ? known(Math.sqrt(StatUtils.variance(finite)))
            : Double.NaN,
        known(quantiles[0]),
        known(quantiles[2]),
        defined);
  }

  /** Returns whether it has an interval that reaches above a value. */
  boolean mayExceed(double value) {
    return upper > value || (!Double.isNaN(lower) && Double.isNaN(upper));
  }

  /** Returns the estimate and its interval, such as {@code 0.53 (0.41 to 0.62)}. */
  String text() {
    return Words.number(estimate) + (Double.isNaN(estimate + lower) ? "" : " (" + range() + ")");
  }

  String range() {
    return Double.isNaN(lower)
        ? ""
        : Words.number(lower) + (Double.isNaN(upper) ? " or more" : " to " + Words.number(upper));
  }

  Map<String, Object> toTree() {
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("estimate", estimate);
    tree.put("se", se);
    tree.put("lower", lower);
    tree.put("upper", upper);
    return tree;
  }

  private static double known(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }
}
