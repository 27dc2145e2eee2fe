package org.otolith.bundles.spatial;

import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/**
 * How well each cell suits each age: H = substrate preference x exp(-(depth - mean)^2 / (2
 * variance)). Ages beyond the table of substrates are like its oldest.
 */
final class Habitat {
  static final Option OPTIONS =
      Option.group(
              "depth_preference",
              "The normal curve of preference for depth, whose mean and variance grow with age.",
              growth("mean", "The preferred depth (m)", 94.1, 0.199, -2.59),
              growth("variance", "The variance about it (m2)", 1164.5, 0.259, -0.85))
          .orElse("{}");

  private final double[][] suitability;

  Habitat(Inputs inputs, Settings settings) {
    int kinds = Math.min(inputs.substratePreference().length, inputs.biology().ages());
    suitability = new double[kinds][inputs.cells().count()];
    for (int age = 0; age < kinds; age++) {
      double mean = at(age, settings.child("mean"));
      double variance = at(age, settings.child("variance"));
      if (!(variance > 0)) {
        throw new InputException(
            settings.location("variance"), settings.path("variance.t0") + " must be below 0");
      }
      for (int cell = 0; cell < suitability[age].length; cell++) {
        double gap = Math.rint(inputs.depth()[cell]) - mean;
        suitability[age][cell] =
            inputs.substratePreference()[age][cell] * Math.exp(-gap * gap / (2 * variance));
      }
      if (!(StatUtils.sum(suitability[age]) > 0)) {
        throw new InputException(
            inputs.location(), "no cell has a depth and substrate that suit fish of age " + age);
      }
    }
  }

  /** Returns how many ages have a preference of their own. */
  int kinds() {
    return suitability.length;
  }

  int kindOf(int age) {
    return Math.min(age, kinds() - 1);
  }

  double[] at(int age) {
    return suitability[kindOf(age)];
  }

  private static double at(int age, Settings curve) {
    return curve.number("limit") * (1 - Math.exp(-curve.number("k") * (age - curve.number("t0"))));
  }

  private static Option growth(String name, String what, double limit, double k, double t0) {
    return Option.group(
            name,
            what + ": limit (1 - exp(-k (age - t0))).",
            Option.number("limit", "Its value in very old fish.").positive().orElse(limit),
            Option.number("k", "How fast it nears that, per year.").positive().orElse(k),
            Option.number("t0", "The age at which it would be 0.").orElse(t0))
        .orElse("{}");
  }
}
