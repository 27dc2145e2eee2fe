package org.otolith.bundles.advice;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Cell;
import org.otolith.api.harvest.DrawnStocks;
import org.otolith.api.harvest.Outset;
import org.otolith.api.math.Scale;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.platform.testkit.TestPopulation;

class StockDrawsTest {
  private static Outset weighing(double weight) {
    return new TestPopulation(1, 12, 0.2, year -> 0.1, age -> 1, age -> weight, Optional.empty())
        .outset();
  }

  private static StockDraws surviving(int left, int wanted, ParameterEstimate... takenAsKnown) {
    return StockDraws.of(
        new DrawnStocks(
            Collections.nCopies(left, weighing(1)),
            wanted,
            i -> {
              throw new AssertionError();
            },
            List.of(),
            List.of(takenAsKnown)),
        weighing(1));
  }

  @Test
  void theFewThatSurviveAreNotUsed() {
    assertThat(surviving(190, 200).stocks()).hasSize(190);
    for (StockDraws few : List.of(surviving(1, 200), surviving(90, 200), surviving(19, 25))) {
      assertThat(few.stocks()).isEmpty();
      assertThat(few.warnings())
          .singleElement()
          .asString()
          .contains("no usable stock", "no interval or risk");
    }
  }

  @Test
  void drawsThatTakeABoundAsKnownAreNotUsed() {
    StockDraws alike =
        surviving(
            200,
            200,
            new ParameterEstimate(
                "steepness",
                Cell.ALL,
                ParameterEstimate.Role.ESTIMATED,
                Scale.IDENTITY,
                1,
                Double.NaN,
                true));
    assertThat(alike.stocks()).isEmpty();
    assertThat(alike.warnings()).singleElement().asString().contains("steepness");
  }

  @Test
  void aQuantityThatFewDrawsHaveGetsNoInterval() {
    List<Integer> draws = IntStream.range(0, 200).boxed().toList();
    assertThat(Spread.of(0, draws, i -> i < 5 ? i : Double.NaN).range()).isEmpty();
    Spread unbounded = Spread.of(0, draws, i -> i < 150 ? 0.5 : Double.POSITIVE_INFINITY);
    assertThat(unbounded.range()).isEqualTo("0.5 or more");
    assertThat(unbounded.mayExceed(1)).isTrue();
  }

  @Test
  void drawsThatMissTheEstimatesAreReported() {
    assertThat(StockDraws.offCentre(weighing(1), Collections.nCopies(100, weighing(1.1))))
        .isEmpty();
    assertThat(StockDraws.offCentre(weighing(1), Collections.nCopies(100, weighing(0.5))))
        .hasValueSatisfying(text -> assertThat(text).contains("0.5 times"));
  }
}
