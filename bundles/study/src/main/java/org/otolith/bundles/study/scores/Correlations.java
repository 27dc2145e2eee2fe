package org.otolith.bundles.study.scores;

import java.util.Arrays;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.otolith.api.data.Cell;
import org.otolith.api.result.CompositionFit;

/**
 * The correlation over years between the residuals, observed less expected, of each pair of bins.
 * The sexes are added together.
 *
 * @param expected whether the data were drawn from the fitted likelihood itself
 * @param values the matrix, row by row
 */
public record Correlations(String series, boolean expected, double[] bins, double[] values) {
  public static Correlations of(CompositionFit fit, boolean expected) {
    double[] bins = bins(fit);
    double[][] residuals = residuals(fit, bins);
    double[] values = new double[bins.length * bins.length];
    Arrays.fill(values, Double.NaN);
    if (residuals.length > 2) {
      double[][] matrix = new PearsonsCorrelation().computeCorrelationMatrix(residuals).getData();
      Arrays.setAll(values, k -> matrix[k / bins.length][k % bins.length]);
    }
    return new Correlations(CompositionScores.name(fit.series()), expected, bins, values);
  }

  /** Returns the variance over years of the residuals, summed over bins. */
  public static double totalVariance(CompositionFit fit) {
    double[] bins = bins(fit);
    double[][] residuals = residuals(fit, bins);
    return IntStream.range(0, bins.length)
        .mapToDouble(b -> StatUtils.variance(Stream.of(residuals).mapToDouble(y -> y[b]).toArray()))
        .sum();
  }

  /** Returns the mean correlation of neighbouring bins. */
  public double ofNeighbours() {
    return IntStream.range(1, bins.length)
        .mapToDouble(b -> values[b * bins.length + b - 1])
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }

  private static double[] bins(CompositionFit fit) {
    SortedSet<Double> bins = new TreeSet<>();
    fit.samples().forEach(year -> year.cells().forEach(cell -> bins.add(bin(cell))));
    return bins.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static double[][] residuals(CompositionFit fit, double[] bins) {
    double[][] residuals = new double[fit.samples().size()][bins.length];
    for (int y = 0; y < residuals.length; y++) {
      CompositionFit.Year year = fit.samples().get(y);
      for (int i = 0; i < year.cells().size(); i++) {
        int b = Arrays.binarySearch(bins, bin(year.cells().get(i)));
        residuals[y][b] += year.observed()[i] - year.expected()[i];
      }
    }
    return residuals;
  }

  private static double bin(Cell cell) {
    return Objects.requireNonNull(cell.bin());
  }
}
