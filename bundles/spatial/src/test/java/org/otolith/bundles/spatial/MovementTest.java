package org.otolith.bundles.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.otolith.api.math.Vectors;

/** Both draws against the moments of the model, which are worked out origin by origin. */
class MovementTest {
  private static final int DRAWS = 1000;
  private static final int AGE = 2;
  private static final double THRESHOLD = 60_000;

  private final Inputs inputs = Grids.read(Grids.EXAMPLE);
  private final Habitat habitat =
      new Habitat(inputs, Grids.settings("{}").child("depth_preference"));
  private final int cells = inputs.cells().count();
  private final double[][] numbers = {
    new double[cells], new double[cells], Products.of(cells, c -> 20 + 37 * c % 90)
  };
  private final double[] mean = new double[cells];
  private final double[] variance = new double[cells];
  private final double[] largestChance = new double[cells];

  MovementTest() {
    double[][] nearness = inputs.cells().nearness(inputs.cells(), 0.026);
    double area = Math.pow(inputs.biology().length()[AGE], 2);
    for (int origin = 0; origin < cells; origin++) {
      double[] near = nearness[origin];
      double[] pull =
          Products.of(
              cells,
              c ->
                  near[c]
                      * habitat.at(AGE)[c]
                      / Math.sqrt(Math.max(1, numbers[AGE][c] * area / THRESHOLD)));
      double total = Vectors.sum(pull);
      for (int c = 0; c < cells; c++) {
        double p = pull[c] / total;
        mean[c] += numbers[AGE][origin] * p;
        variance[c] += numbers[AGE][origin] * p * (1 - p);
        largestChance[c] = Math.max(largestChance[c], p);
      }
    }
  }

  @Test
  void thePooledDrawHasTheExactDrawsMeanAndNearlyItsVariance() {
    double exact = varianceRatio("exact", c -> variance[c]);
    double total = Vectors.sum(mean);
    double pooled = varianceRatio("pooled", c -> mean[c] * (1 - mean[c] / total));

    assertThat(exact).isCloseTo(1, within(0.02));
    assertThat(pooled).isBetween(exact, 1.1);
    for (int c = 0; c < cells; c++) {
      assertThat(mean[c] * (1 - mean[c] / total))
          .isLessThanOrEqualTo(variance[c] / (1 - largestChance[c]));
    }
  }

  @Test
  void withoutRandomnessFishArriveAsExpected() {
    double[][] moved =
        movement("pooled").move(numbers, THRESHOLD, new Chance(new SplittableRandom(1), false));
    assertThat(moved[AGE]).containsExactly(mean, within(1e-9));
  }

  @Test
  void wholePopulationsAgree() {
    String yaml = "{unfished_years: 0, years: 8, effort: {midpoint: 0}, movement: {draw: %s}}";
    FishedYear exact = Grids.history(inputs, yaml.formatted("exact"), 3).year(8);
    FishedYear pooled = Grids.history(inputs, yaml.formatted("pooled"), 3).year(8);
    assertThat(pooled.selectivity()).containsExactly(exact.selectivity(), within(0.05));
    assertThat(Vectors.sum(pooled.catchAtAge()))
        .isCloseTo(Vectors.sum(exact.catchAtAge()), withinPercentage(2));
  }

  /** Checks a draw's moments in each cell, and returns its variance over the model's. */
  private double varianceRatio(String draw, IntToDoubleFunction stated) {
    Movement movement = movement(draw);
    Chance chance = new Chance(new SplittableRandom(7), true);
    double[][] arrivals = new double[DRAWS][];
    Arrays.setAll(arrivals, i -> movement.move(numbers, THRESHOLD, chance)[AGE]);
    assertThat(Stream.of(arrivals).map(Vectors::sum)).containsOnly(Vectors.sum(numbers[AGE]));
    int[] used = IntStream.range(0, cells).filter(c -> mean[c] > 5).toArray();
    double sum = 0;
    for (int cell : used) {
      double[] sample = Products.of(DRAWS, i -> arrivals[i][cell]);
      assertThat(StatUtils.mean(sample))
          .isCloseTo(mean[cell], within(4.5 * Math.sqrt(mean[cell] / DRAWS)));
      assertThat(StatUtils.variance(sample) / stated.applyAsDouble(cell))
          .isCloseTo(1, within(4.5 * Math.sqrt(2.2 / DRAWS)));
      sum += StatUtils.variance(sample);
    }
    return sum / IntStream.of(used).mapToDouble(c -> variance[c]).sum();
  }

  private Movement movement(String draw) {
    return new Movement(
        inputs, habitat, Grids.settings("{movement: {draw: " + draw + "}}").child("movement"));
  }
}
