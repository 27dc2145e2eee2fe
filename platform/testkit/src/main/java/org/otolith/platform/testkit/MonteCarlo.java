package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.otolith.api.math.Vectors;

/** Assertions on random draws. Each fails by chance less than once in 10,000 seeds. */
final class MonteCarlo {
  private MonteCarlo() {}

  static double variance(double[] values) {
    double mean = Vectors.mean(values);
    return Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / (values.length - 1);
  }

  /** Asserts that draws have a mean, within 4.5 standard errors. */
  static void assertMean(String what, double[] draws, double expected) {
    double error = Math.sqrt(variance(draws) / draws.length);
    assertThat(Vectors.mean(draws)).as(what).isCloseTo(expected, within(4.5 * error + 1e-9));
  }

  /** Asserts that draws are uniform from 0 to 1, by the Kolmogorov-Smirnov distance. */
  static void assertUniform(String what, double[] draws) {
    double[] sorted = Arrays.stream(draws).sorted().toArray();
    double distance = 0;
    for (int i = 0; i < sorted.length; i++) {
      distance = Math.max(distance, Math.abs(sorted[i] - (i + 0.5) / sorted.length));
    }
    assertThat(distance)
        .as("the distance of %s from uniform", what)
        .isBetween(0.0, 2.3 / Math.sqrt(sorted.length));
  }
}
