package org.otolith.bundles.prepare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.analysis.ParametricUnivariateFunction;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.SimpleCurveFitter;
import org.apache.commons.math3.fitting.WeightedObservedPoint;
import org.apache.commons.math3.special.Erf;
import org.otolith.api.data.Row;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.RunResult;

/**
 * The share of each age above a length, if lengths at an age are normal, and a curve through it.
 */
final class ShareAbove {
  private static final int ITERATIONS = 2000;

  /** The curve 1 / (1 + exp(-slope (age - midpoint))), with the midpoint first. */
  private static final class Logistic implements ParametricUnivariateFunction {
    @Override
    public double value(double age, double... p) {
      return 1 / (1 + Math.exp(-p[1] * (age - p[0])));
    }

    @Override
    public double[] gradient(double age, double... p) {
      double rate = value(age, p) * (1 - value(age, p));
      return new double[] {-p[1] * rate, (age - p[0]) * rate};
    }
  }

  private ShareAbove() {}

  /** Returns rows of age, length and sd_length with the shares added. */
  static List<Row> add(List<Row> ages, Settings settings, RunResult.Builder result) {
    double limit = settings.number("length");
    List<Row> rows = ages.stream().map(row -> row.with("share_above", share(row, limit))).toList();
    List<WeightedObservedPoint> points =
        rows.stream()
            .filter(row -> row.has("share_above"))
            .map(row -> new WeightedObservedPoint(1, row.number("age"), row.number("share_above")))
            .toList();
    Optional<double[]> curve = fit(points);
    if (curve.isEmpty()) {
      result.warning("no logistic curve fits the shares above a length, so they are not smoothed");
    } else if (curve.get()[1] < 0) {
      result.warning(
          "the share above a length falls with age, though fish do not shrink; check the ages and"
              + " lengths");
    }
    List<Row> smoothed = new ArrayList<>();
    for (Row row : rows) {
      double share =
          curve
              .map(parameters -> new Logistic().value(row.number("age"), parameters))
              .orElse(row.number("share_above", Double.NaN));
      Row longer = row.with("smooth_share_above", share);
      smoothed.add(settings.flag("as_maturity") ? longer.with("maturity", share) : longer);
    }
    return smoothed;
  }

  private static double share(Row row, double limit) {
    if (!row.has("length")) {
      return Double.NaN;
    }
    double excess = row.number("length") - limit;
    return excess == 0 ? 0.5 : Erf.erfc(-excess / row.number("sd_length") / Math.sqrt(2)) / 2;
  }

  /** Fits by least squares, from the age whose share is nearest a half. */
  private static Optional<double[]> fit(List<WeightedObservedPoint> points) {
    if (points.size() < 3) {
      return Optional.empty();
    }
    double midpoint =
        Collections.min(points, Comparator.comparingDouble(p -> Math.abs(p.getY() - 0.5))).getX();
    try {
      double[] fitted =
          SimpleCurveFitter.create(new Logistic(), new double[] {midpoint, 1})
              .withMaxIterations(ITERATIONS)
              .fit(points);
      return Optional.of(fitted).filter(p -> Double.isFinite(p[0]) && Double.isFinite(p[1]));
    } catch (MathIllegalStateException e) {
      return Optional.empty();
    }
  }
}
