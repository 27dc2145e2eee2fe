package org.otolith.bundles.prepare;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * A straight line fitted by least squares, y = intercept + slope x.
 *
 * @param variance of the residuals, on n - 2 degrees of freedom
 */
record Line(double intercept, double slope, double variance, double n) {
  /** An observation, made {@code count} times. */
  record Point(double x, double y, double count) {}

  /** Returns the fit, unless there are under three points or x does not vary. */
  static Optional<Line> fit(List<Point> points) {
    double n = sum(points, p -> 1);
    if (n < 3 || points.stream().allMatch(p -> p.x() == points.get(0).x())) {
      return Optional.empty();
    }
    double meanX = sum(points, Point::x) / n;
    double meanY = sum(points, Point::y) / n;
    double slope =
        sum(points, p -> (p.x() - meanX) * (p.y() - meanY))
            / sum(points, p -> Math.pow(p.x() - meanX, 2));
    double intercept = meanY - slope * meanX;
    double squares = sum(points, p -> Math.pow(p.y() - intercept - slope * p.x(), 2));
    return Optional.of(new Line(intercept, slope, squares / (n - 2), n))
        .filter(line -> Double.isFinite(line.variance));
  }

  double at(double x) {
    return intercept + slope * x;
  }

  Map<String, Object> toTree() {
    return new TreeMap<>(Map.of("intercept", intercept, "slope", slope, "n", n));
  }

  private static double sum(List<Point> points, ToDoubleFunction<Point> term) {
    return points.stream().mapToDouble(p -> p.count() * term.applyAsDouble(p)).sum();
  }
}
