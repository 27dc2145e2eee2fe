package org.otolith.bundles.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Cell;
import org.otolith.bundles.diagnostics.ResidualSet.Point;

class ResidualSetTest {
  /** Returns 30 years by 5 ages, each made from a normal draw and the residuals before it. */
  private static ResidualSet grid(
      RandomGenerator random, DoubleUnaryOperator shape, double overYears, double overAges) {
    double[][] z = new double[31][6];
    List<Point> points = new ArrayList<>();
    for (int year = 1; year <= 30; year++) {
      for (int age = 1; age <= 5; age++) {
        z[year][age] =
            shape.applyAsDouble(random.nextGaussian())
                + overYears * z[year - 1][age]
                + overAges * z[year][age - 1];
        points.add(new Point(Cell.ofYear(year).withBin(age), z[year][age]));
      }
    }
    return new ResidualSet("test", points);
  }

  private static ResidualSet tilted(ResidualSet set) {
    return new ResidualSet(
        "tilted",
        set.points().stream()
            .map(point -> new Point(point.cell(), point.value() + 0.4 * (point.cell().bin() - 3)))
            .toList());
  }

  @Test
  void eachTestRejectsOneTrueSetInTwenty() {
    RandomGenerator random = new SplittableRandom(1);
    List<List<ResidualSet.Test>> sets =
        Stream.generate(() -> grid(random, z -> z, 0, 0).tests()).limit(2000).toList();
    for (int k : new int[] {0, 1, 2, 3, 4, 5}) {
      assertThat(sets.stream().filter(tests -> tests.get(k).p() < 0.05).count())
          .as("test %d", k)
          .isBetween(65L, 135L);
    }
  }

  @Test
  void eachTestFindsItsOwnFault() {
    RandomGenerator random = new SplittableRandom(2);
    List<ResidualSet> faulty =
        List.of(
            grid(random, z -> z + 0.5, 0, 0),
            grid(random, z -> 1.5 * z, 0, 0),
            grid(random, z -> z, 0.5, 0),
            grid(random, z -> z, 0, 0.5),
            grid(random, z -> z * z * z, 0, 0),
            tilted(grid(random, z -> z, 0, 0)));
    for (int k = 0; k < faulty.size(); k++) {
      assertThat(faulty.get(k).tests().get(k).p()).as("test %d", k).isLessThan(1e-3);
    }
  }
}
