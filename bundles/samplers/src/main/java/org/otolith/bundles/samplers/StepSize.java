package org.otolith.bundles.samplers;

import java.util.stream.Stream;

/** Tunes a step size towards a mean acceptance by dual averaging (Hoffman and Gelman 2014). */
final class StepSize {
  private static final double SHRINKAGE = 0.1;
  private static final double DELAY = 10;
  private static final double FORGETTING = 0.75;

  private final double wanted;
  private final double logFirst;
  private double logCurrent;
  private double logAverage;
  private double shortfall;
  private int count;

  StepSize(double first, double wantedAcceptance) {
    wanted = wantedAcceptance;
    logFirst = Math.log(first);
    logCurrent = logFirst;
    logAverage = logFirst;
  }

  /** Returns the geometric mean of what several chains have settled on. */
  static double pooled(Stream<StepSize> sizes) {
    return Math.exp(sizes.mapToDouble(size -> size.logAverage).average().orElseThrow());
  }

  double current() {
    return Math.exp(logCurrent);
  }

  void observe(double acceptance) {
    count++;
    shortfall += (wanted - acceptance - shortfall) / (count + DELAY);
    logCurrent = logFirst - Math.sqrt(count) / SHRINKAGE * shortfall;
    logAverage += (logCurrent - logAverage) * Math.pow(count, -FORGETTING);
  }
}
