package org.otolith.api.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class QuantilesTest {
  @Test
  void agreeWithSorting() {
    RandomGenerator random = new SplittableRandom(1);
    double[] probabilities = {0, 0.05, 0.25, 0.5, 0.5, 0.75, 0.95, 1};
    for (int size = 1; size < 200; size++) {
      double[] sample = random.ints(size, 0, 1 + size % 50).asDoubleStream().toArray();
      double[] sorted = Arrays.stream(sample).sorted().toArray();
      double[] expected = new double[probabilities.length];
      for (int i = 0; i < expected.length; i++) {
        double rank = probabilities[i] * (size - 1);
        expected[i] =
            sorted[(int) rank] + (rank % 1) * (sorted[(int) Math.ceil(rank)] - sorted[(int) rank]);
      }
      assertThat(Quantiles.of(sample, probabilities)).containsExactly(expected, within(1e-12));
    }
  }

  @Test
  void leaveOutNaN() {
    assertThat(Quantiles.median(new double[] {Double.NaN, 3, 1})).isEqualTo(2);
    assertThat(Quantiles.median(new double[] {Double.NaN})).isNaN();
  }
}
