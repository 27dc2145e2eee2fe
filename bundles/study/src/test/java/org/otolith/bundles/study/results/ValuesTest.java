package org.otolith.bundles.study.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ValuesTest {
  @Test
  void momentsAreOfAllValuesAndQuantilesOfThoseKept() {
    Values values = new Values(5);
    DoubleStream.of(4, Double.NaN, 1, 3, 2, 5, 100, 200).forEach(values::add);

    assertThat(values.mean()).isCloseTo(45, within(1e-12));
    assertThat(values.rootMeanSquare()).isCloseTo(Math.sqrt(50_055.0 / 7), within(1e-12));
    assertThat(values.errorOfMean())
        .isCloseTo(Math.sqrt((50_055.0 - 7 * 45 * 45) / 6 / 7), within(1e-12));
    assertThat(values.box()).containsExactly(new double[] {1.2, 2, 3, 4, 4.8}, within(1e-12));
  }
}
