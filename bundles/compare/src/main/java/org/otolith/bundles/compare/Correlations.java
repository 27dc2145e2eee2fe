package org.otolith.bundles.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.otolith.api.data.Cell;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.math.Quantiles;
import org.otolith.api.result.CompositionFit;

/**
 * How the residuals, observed less expected proportions, of two bins of one sex go together over
 * years; and how they would if the fitted likelihood were true (Fisch et al. 2021, figure 4).
 */
final class Correlations {
  /** Two bins, with the correlation of their residuals and its mean over the simulations. */
  record Pair(Cell first, Cell second, double observed, double expected) {}

  /**
   * The mean correlation of all pairs that are so many bins apart.
   *
   * @param expected its median over the simulations, 95% of which lie from lower to upper
   */
  record Lag(int lag, double observed, double expected, double lower, double upper) {
    boolean isOutside() {
      return observed < lower || observed > upper;
    }
  }

  private static final int FEWEST_YEARS = 3;

  private final List<CompositionFit.Year> samples;
  private final List<Cell> cells;

  /** For each sample, the place of each of its cells among all cells. */
  private final int[][] places;

  /** The places of the two cells of each pair. */
  private final List<int[]> couples = new ArrayList<>();

  private final List<Pair> pairs = new ArrayList<>();
  private final List<Lag> lags = new ArrayList<>();

  Correlations(
      CompositionFit series,
      CompositionLikelihood.Density density,
      int simulations,
      RandomGenerator random) {
    samples = series.samples();
    cells =
        samples.stream()
            .flatMap(sample -> sample.cells().stream())
            .map(Correlations::place)
            .distinct()
            .sorted(
                Comparator.comparing((Cell cell) -> String.valueOf(cell.sex()))
                    .thenComparingDouble(Correlations::bin))
            .toList();
    places =
        samples.stream()
            .map(each -> each.cells().stream().mapToInt(c -> cells.indexOf(place(c))).toArray())
            .toArray(int[][]::new);
    for (int i = 0; i < cells.size(); i++) {
      for (int j = i + 1; j < cells.size(); j++) {
        if (Objects.equals(cells.get(i).sex(), cells.get(j).sex())) {
          couples.add(new int[] {i, j});
        }
      }
    }
    List<Sample> fitted = FittedDensity.samples(series);
    compare(simulations, y -> density.simulate(fitted.get(y), samples.get(y).expected(), random));
  }

  static double bin(Cell cell) {
    Double bin = cell.bin();
    return bin == null ? Double.NaN : bin;
  }

  List<Pair> pairs() {
    return pairs;
  }

  /** Returns the lags that have a correlation, which takes three years of samples. */
  List<Lag> lags() {
    return lags;
  }

  private void compare(int simulations, IntFunction<double[]> draw) {
    double[] observed = ofPairs(y -> samples.get(y).observed());
    Means expected = new Means(couples.size());
    double[][] simulatedByLag = new double[simulations][];
    for (int s = 0; s < simulations; s++) {
      double[] simulated = ofPairs(draw);
      simulatedByLag[s] = byLag(simulated);
      for (int p = 0; p < simulated.length; p++) {
        expected.add(p, simulated[p]);
      }
    }
    double[] means = expected.values();
    for (int p = 0; p < observed.length; p++) {
      int[] couple = couples.get(p);
      pairs.add(new Pair(cells.get(couple[0]), cells.get(couple[1]), observed[p], means[p]));
    }
    double[] observedByLag = byLag(observed);
    for (int lag = 1; lag < cells.size(); lag++) {
      int column = lag;
      double[] sorted =
          Arrays.stream(simulatedByLag)
              .mapToDouble(each -> each[column])
              .filter(Double::isFinite)
              .sorted()
              .toArray();
      if (sorted.length > 0 && Double.isFinite(observedByLag[lag])) {
        int tail = (int) (0.025 * sorted.length);
        double median = Quantiles.ofSorted(sorted, 0.5);
        double upper = sorted[sorted.length - 1 - tail];
        lags.add(new Lag(lag, observedByLag[lag], median, sorted[tail], upper));
      }
    }
  }

  /** Returns the correlation of each pair, given the proportions of each sample. */
  private double[] ofPairs(IntFunction<double[]> proportions) {
    double[][] residuals = new double[cells.size()][samples.size()];
    for (double[] ofCell : residuals) {
      Arrays.fill(ofCell, Double.NaN);
    }
    for (int y = 0; y < samples.size(); y++) {
      double[] observed = proportions.apply(y);
      for (int i = 0; i < observed.length; i++) {
        residuals[places[y][i]][y] = observed[i] - samples.get(y).expected()[i];
      }
    }
    return couples.stream().mapToDouble(c -> pearson(residuals[c[0]], residuals[c[1]])).toArray();
  }

  private double[] byLag(double[] ofPairs) {
    Means means = new Means(cells.size());
    for (int p = 0; p < ofPairs.length; p++) {
      means.add(couples.get(p)[1] - couples.get(p)[0], ofPairs[p]);
    }
    return means.values();
  }

  /** Returns the correlation over the years in which both have a value. */
  private static double pearson(double[] a, double[] b) {
    int n = 0;
    double meanA = 0;
    double meanB = 0;
    double squaresA = 0;
    double squaresB = 0;
    double products = 0;
    for (int y = 0; y < a.length; y++) {
      if (!Double.isNaN(a[y] + b[y])) {
        // Welford's updates, under which a constant residual has a variance of exactly 0.
        double stepA = a[y] - meanA;
        double stepB = b[y] - meanB;
        n++;
        meanA += stepA / n;
        meanB += stepB / n;
        squaresA += stepA * (a[y] - meanA);
        squaresB += stepB * (b[y] - meanB);
        products += stepA * (b[y] - meanB);
      }
    }
    return n < FEWEST_YEARS ? Double.NaN : products / Math.sqrt(squaresA * squaresB);
  }

  private static Cell place(Cell cell) {
    return new Cell(null, cell.sex(), null, cell.bin());
  }

  /** Several running means, of finite values only. */
  private static final class Means {
    private final double[] sums;
    private final int[] counts;

    Means(int size) {
      sums = new double[size];
      counts = new int[size];
    }

    void add(int index, double value) {
      if (Double.isFinite(value)) {
        sums[index] += value;
        counts[index]++;
      }
    }

    double[] values() {
      double[] means = new double[sums.length];
      Arrays.setAll(means, i -> sums[i] / counts[i]);
      return means;
    }
  }
}
