package org.otolith.bundles.tags;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.math.Real;
import org.otolith.api.math.Special;
import org.otolith.api.math.Vectors;
import org.otolith.api.population.Observation;
import org.otolith.platform.testkit.ObservationContract;

class TagRecapturesTest extends ObservationContract {
  @Override
  protected Observation plugin() {
    return new TagRecaptures();
  }

  @Override
  protected String options() {
    return "{fish_per_unit: 1}";
  }

  @Override
  protected List<Table> tables() {
    List<Row> rows = new ArrayList<>();
    for (int year = 2003; year <= 2010; year++) {
      rows.add(
          Row.of(
              "year",
              year,
              "release_year",
              year - 2,
              "release_age",
              3,
              "released",
              2000,
              "scanned",
              5000,
              "recaptured",
              year % 5,
              "type",
              1 + year % 2));
    }
    return List.of(new Table("tag_recaptures", List.copyOf(rows.get(0).cells().keySet()), rows));
  }

  @Test
  void aCountsPlaceIsTheSumOfItsProbabilities() {
    NegativeBinomial count = new NegativeBinomial(Real.of(3), Real.of(1.5));
    double below = 0;
    for (int found = 0; found < 20; found++) {
      double own = Math.exp(-count.negativeLogProbability(found).value());
      assertThat(Special.normalCdf(count.residual(found))).isCloseTo(below + own / 2, within(1e-9));
      assertThat(count.quantile(below + own / 2)).isEqualTo(found);
      below += own;
    }
  }

  @Test
  void theCountHasItsMeanAndVariance() {
    NegativeBinomial count = new NegativeBinomial(Real.of(3), Real.of(1.5));
    double[] moments = new double[3];
    for (int found = 0; found < 200; found++) {
      for (int power = 0; power < 3; power++) {
        moments[power] +=
            Math.pow(found, power) * Math.exp(-count.negativeLogProbability(found).value());
      }
    }
    assertThat(moments).containsExactly(new double[] {1, 3, 7.5 + 9}, within(1e-10));
    RandomGenerator random = new SplittableRandom(1);
    double[] drawn = DoubleStream.generate(() -> count.draw(random)).limit(20_000).toArray();
    assertThat(Vectors.mean(drawn)).isCloseTo(3, within(0.06));
    assertThat(Vectors.dot(drawn, drawn) / drawn.length).isCloseTo(16.5, within(0.7));
  }
}
