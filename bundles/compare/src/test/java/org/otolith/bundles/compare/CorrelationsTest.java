package org.otolith.bundles.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Cell;
import org.otolith.api.input.Location;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.likelihood.WeightingScheme.Sampling;
import org.otolith.api.math.Real;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.SeriesId;

class CorrelationsTest {
  private static final double[] EXPECTED = {0.1, 0.2, 0.3, 0.4};
  private static final int FISH = 50;

  private final Random random = new Random(3);

  @Test
  void expectsTheMultinomialsOwnCorrelations() {
    Correlations found = correlations(100, () -> draw(random));
    assertThat(found.pairs()).hasSize(6);
    for (Correlations.Pair pair : found.pairs()) {
      double p = EXPECTED[pair.first().bin().intValue()];
      double q = EXPECTED[pair.second().bin().intValue()];
      double exact = -Math.sqrt(p * q / ((1 - p) * (1 - q)));
      assertThat(pair.expected()).isCloseTo(exact, within(0.03));
    }
  }

  @Test
  void aboutOneLagInTwentyIsOutsideItsBandUnderTheTrueLikelihood() {
    long outside =
        IntStream.range(0, 100)
            .mapToObj(i -> correlations(15, () -> draw(random)))
            .flatMap(each -> each.lags().stream())
            .filter(Correlations.Lag::isOutside)
            .count();
    assertThat(outside).as("of 300").isBetween(5L, 32L);
  }

  @Test
  void findsNeighboursThatMoveTogether() {
    Supplier<double[]> schooled =
        () -> {
          double shift = random.nextDouble(-0.05, 0.05);
          return new double[] {0.1 + shift, 0.2 + shift, 0.3 - shift, 0.4 - shift};
        };
    List<Correlations.Lag> lags = correlations(30, schooled).lags();
    assertThat(lags.stream().mapToDouble(Correlations.Lag::observed).toArray())
        .containsExactly(new double[] {1.0 / 3, -1, -1}, within(1e-9));
    assertThat(lags).allMatch(Correlations.Lag::isOutside);
  }

  @Test
  void twoYearsGiveNoCorrelation() {
    assertThat(correlations(2, () -> draw(random)).lags()).isEmpty();
  }

  private Correlations correlations(int years, Supplier<double[]> observed) {
    List<Cell> cells = IntStream.range(0, 4).mapToObj(Cell.ALL::withBin).toList();
    List<CompositionFit.Year> samples =
        IntStream.range(0, years)
            .mapToObj(year -> new Sampling(year, FISH, FISH, Double.NaN, Location.NONE))
            .map(
                each ->
                    new CompositionFit.Year(
                        each, cells, observed.get(), EXPECTED, new double[4], FISH, FISH))
            .toList();
    SeriesId id = new SeriesId("age_comp", "trawl", "ages");
    CompositionFit series =
        new CompositionFit(id, "multinomial", CompositionLikelihood.Measure.COUNTS, "", samples);
    return new Correlations(series, new FishByFish(), 200, random);
  }

  private static double[] draw(RandomGenerator random) {
    int[] counts = new int[EXPECTED.length];
    for (int fish = 0; fish < FISH; fish++) {
      double u = random.nextDouble();
      counts[u < 0.1 ? 0 : u < 0.3 ? 1 : u < 0.6 ? 2 : 3]++;
    }
    return Arrays.stream(counts).mapToDouble(count -> (double) count / FISH).toArray();
  }

  /** A multinomial that can only simulate. */
  private static final class FishByFish implements CompositionLikelihood.Density {
    @Override
    public double[] simulate(Sample sample, double[] expected, RandomGenerator random) {
      return draw(random);
    }

    @Override
    public Real negativeLogLikelihood(Sample sample, Real[] expected) {
      throw new UnsupportedOperationException();
    }

    @Override
    public double[] residuals(Sample sample, double[] expected) {
      throw new UnsupportedOperationException();
    }

    @Override
    public double effectiveSampleSize(Sample sample, double[] expected) {
      throw new UnsupportedOperationException();
    }
  }
}
