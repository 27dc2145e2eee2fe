package org.otolith.bundles.diagnostics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.FDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Special;
import org.otolith.api.math.Vectors;
import org.otolith.api.report.Numbers;

/**
 * The residuals of one series or process, and how far they are from independent standard normals.
 */
record ResidualSet(String name, List<Point> points) {
  /** One residual. */
  record Point(Cell cell, double value) {}

  /**
   * One test.
   *
   * @param graveP the p-value with the residuals' SD taken as at least 1, so that a pattern which
   *     is small beside the assumed error does not count
   * @param failure what it means if the p-value is small
   */
  record Test(double statistic, double p, double graveP, String failure) {}

  /** The names of the tests, in order. */
  static final List<String> TESTS =
      List.of("mean", "sd", "year_correlation", "bin_correlation", "normality", "bin_bias");

  private static final int FEWEST = 8;
  private static final Test NONE = new Test(Double.NaN, Double.NaN, Double.NaN, "");

  ResidualSet {
    points = points.stream().filter(point -> Double.isFinite(point.value)).toList();
  }

  double[] values() {
    return Vectors.of(points, Point::value);
  }

  double sd() {
    return points.size() < 2
        ? Double.NaN
        : new DescriptiveStatistics(values()).getStandardDeviation();
  }

  /** Returns the SD that standard normal residuals exceed with some chance (Francis 2011). */
  double sdLimit(double chance) {
    int freedom = points.size() - 1;
    return freedom < 1
        ? Double.NaN
        : Math.sqrt(chiSquared(freedom).inverseCumulativeProbability(1 - chance) / freedom);
  }

  /** Returns the chance of an SD as small among standard normals. */
  double chanceOfSmallerSd() {
    int freedom = points.size() - 1;
    return freedom < 1
        ? Double.NaN
        : chiSquared(freedom).cumulativeProbability(freedom * sd() * sd());
  }

  /**
   * Returns the tests of the mean, the SD, correlation over years and bins, normality, and bias by
   * bin.
   */
  List<Test> tests() {
    int n = points.size();
    if (n < FEWEST) {
      return List.of(NONE, NONE, NONE, NONE, NONE, NONE);
    }
    DescriptiveStatistics sample = new DescriptiveStatistics(values());
    double mean = sample.getMean();
    double sd = sample.getStandardDeviation();
    double below = chanceOfSmallerSd();
    double t = Math.abs(mean) * Math.sqrt(n) / sd;
    double share = Math.min(1, sd * sd);
    double[] standard = Arrays.stream(values()).map(value -> (value - mean) / sd).toArray();
    return List.of(
        new Test(
            mean,
            2 * Chance.above(t, n - 1),
            2 * Chance.above(t * Math.sqrt(share), n - 1),
            "are biased (mean " + Numbers.fixed(mean, 2) + ")"),
        new Test(
            sd,
            2 * Math.min(below, 1 - below),
            Math.min(1, 2 * (1 - below)),
            "vary "
                + (sd > 1 ? "more" : "less")
                + " than assumed (SD "
                + Numbers.fixed(sd, 2)
                + ")"),
        correlation(
            standard,
            share,
            cell -> Objects.requireNonNullElse(cell.year(), 0),
            cell -> cell.withYear(0),
            "from year to year"),
        correlation(
            standard,
            share,
            cell -> Objects.requireNonNullElse(cell.bin(), 0.0),
            cell -> cell.withBin(0),
            "between neighbouring ages or lengths"),
        andersonDarling(standard),
        biasByBin(standard, share));
  }

  /**
   * A wrong selectivity raises some bins and lowers others, which the overall mean does not show.
   */
  private Test biasByBin(double[] standard, double share) {
    Map<Cell, double[]> sumAndCount = new HashMap<>();
    for (int i = 0; i < standard.length; i++) {
      double[] bin =
          sumAndCount.computeIfAbsent(points.get(i).cell.withYear(0), cell -> new double[2]);
      bin[0] += standard[i];
      bin[1]++;
    }
    int between = sumAndCount.size() - 1;
    int within = standard.length - sumAndCount.size();
    if (between == 0 || within < FEWEST) {
      return NONE;
    }
    double explained =
        sumAndCount.values().stream().mapToDouble(bin -> bin[0] * bin[0] / bin[1]).sum();
    double ratio = explained / between / ((standard.length - 1 - explained) / within);
    FDistribution chance = new FDistribution(null, between, within);
    boolean bySex = points.stream().anyMatch(point -> point.cell.sex() != null);
    boolean byBin = points.stream().anyMatch(point -> point.cell.bin() != null);
    return new Test(
        ratio,
        1 - chance.cumulativeProbability(ratio),
        1 - chance.cumulativeProbability(ratio * share),
        "differ in mean between "
            + (!bySex ? "ages or lengths" : byBin ? "sexes, ages or lengths" : "the sexes"));
  }

  /** Pairs each residual with the next along one axis, among those that agree in all else. */
  private Test correlation(
      double[] standard,
      double share,
      ToDoubleFunction<Cell> position,
      UnaryOperator<Cell> rest,
      String along) {
    Map<Cell, Integer> previous = new HashMap<>();
    double sum = 0;
    int pairs = 0;
    for (int i :
        IntStream.range(0, standard.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> position.applyAsDouble(points.get(k).cell)))
            .toList()) {
      Integer before = previous.put(rest.apply(points.get(i).cell), i);
      if (before != null) {
        sum += standard[before] * standard[i];
        pairs++;
      }
    }
    double correlation = sum / pairs;
    double z = (correlation + 1.0 / standard.length) * Math.sqrt(pairs);
    return pairs < FEWEST - 1
        ? NONE
        : new Test(
            correlation,
            Chance.beyond(z),
            Chance.beyond(z * share),
            "are correlated " + along + " (" + Numbers.fixed(correlation, 2) + ")");
  }

  /**
   * With the mean and SD estimated; the p-value is from D'Agostino and Stephens (1986), table 4.9.
   * A shape that is not normal is never grave: outliers that matter show in the SD.
   */
  private static Test andersonDarling(double[] standard) {
    double[] z = Arrays.stream(standard).sorted().toArray();
    int n = z.length;
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += (2 * i + 1) * Math.log(Special.normalCdf(z[i]) * Special.normalCdf(-z[n - 1 - i]));
    }
    double a = Math.min(100, (-n - sum / n) * (1 + 0.75 / n + 2.25 / n / n));
    double p;
    if (a < 0.34) {
      p =
          1
              - Math.exp(
                  a < 0.2
                      ? -13.436 + a * (101.14 - 223.73 * a)
                      : -8.318 + a * (42.796 - 59.938 * a));
    } else {
      p = Math.exp(a < 0.6 ? 0.9177 - a * (4.279 + 1.38 * a) : 1.2937 - a * (5.709 - 0.0186 * a));
    }
    return new Test(a, p, 1, "are not normal");
  }

  private static ChiSquaredDistribution chiSquared(int freedom) {
    return new ChiSquaredDistribution(null, freedom);
  }
}
