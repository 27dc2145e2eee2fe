package org.otolith.bundles.dirichlet;

import java.util.List;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.model.Parameter;

/** The parameter that sets how closely samples follow their expectation. */
final class Concentration {
  static final String CITATION =
      "Fisch, Camp, Shertzer and Ahrens (2021), doi:10.1016/j.fishres.2021.106069";

  private static final double LOWEST = Math.exp(-10);
  private static final double HIGHEST = Math.exp(20);

  /** Few compositions are worth more independent fish than this, however many were aged. */
  private static final double TYPICAL_LIMIT = 150;

  private Concentration() {}

  /** Returns the concentration of a sample of the series' mean size. */
  static Parameter ofMeanSample(List<Sample> samples) {
    return bounded(start(samples));
  }

  /** Returns the concentration for each fish in a sample. */
  static Parameter perFish(List<Sample> samples) {
    return bounded(start(samples) / Sample.meanSize(samples).value());
  }

  private static double start(List<Sample> samples) {
    return 1 / (1 / Sample.meanSize(samples).value() + 1 / TYPICAL_LIMIT);
  }

  private static Parameter bounded(double start) {
    return Parameter.positive(Math.max(start, 10 * LOWEST)).between(LOWEST, HIGHEST);
  }
}
