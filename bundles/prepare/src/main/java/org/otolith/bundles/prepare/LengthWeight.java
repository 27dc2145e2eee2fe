package org.otolith.bundles.prepare;

import java.util.List;
import java.util.Optional;

/** Weight at length, W = a L^b e with lognormal e, fitted as a line through the logarithms. */
record LengthWeight(Line logs) {
  static Optional<LengthWeight> fit(List<Fish> fish) {
    List<Line.Point> points =
        fish.stream()
            .filter(one -> one.isMeasured() && one.isWeighed())
            .map(one -> new Line.Point(Math.log(one.length()), Math.log(one.weight()), one.count()))
            .toList();
    return Line.fit(points).map(LengthWeight::new);
  }

  double a() {
    return Math.exp(logs.intercept());
  }

  double b() {
    return logs.slope();
  }

  double sigma() {
    return Math.sqrt(logs.variance());
  }

  /** Returns exp(sigma^2 / 2), by which the mean weight exceeds the median. */
  double correction() {
    return Math.exp(logs.variance() / 2);
  }

  double meanWeight(double length) {
    return a() * Math.pow(length, b()) * correction();
  }

  /** Returns whether a fish's weight is more than some residual SDs from the curve. */
  boolean isBeyond(Fish fish, double limit) {
    double residual = Math.log(fish.weight()) - logs.at(Math.log(fish.length()));
    return Math.abs(residual) > Math.max(limit * sigma(), 1e-9);
  }
}
