package org.otolith.bundles.advice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.otolith.api.harvest.Outset;
import org.otolith.platform.testkit.TestPopulation;

class FittedStockTest {
  private static Outset weighing(double weight) {
    return new TestPopulation(1, 12, 0.2, year -> 0.1, age -> 1, age -> weight, Optional.empty())
        .outset();
  }

  @Test
  void drawsThatMissTheEstimatesAreReported() {
    assertThat(FittedStock.offCentre(weighing(1), Collections.nCopies(100, weighing(1.1))))
        .isEmpty();
    assertThat(FittedStock.offCentre(weighing(1), Collections.nCopies(100, weighing(0.5))))
        .hasValueSatisfying(text -> assertThat(text).contains("0.5 times"));
  }
}
