package org.otolith.bundles.population.start;

import static org.otolith.bundles.population.start.Text.guess;
import static org.otolith.bundles.population.start.Text.prior;
import static org.otolith.bundles.population.start.Text.rounded;
import static org.otolith.bundles.population.start.Text.warning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A von Bertalanffy curve through the biology table, as priors for a model that is fitted to
 * lengths. Length is nearly in proportion to the cube root of weight, so weights alone give its
 * shape.
 *
 * @param misfit the sum of squares
 */
record StartingGrowth(double linf, double k, double t0, double misfit) {
  /** Returns the key {@code growth}, given the lower edge of the samples' last class. */
  static List<String> lines(Outline stock, double largest) {
    List<String> lines = new ArrayList<>();
    Optional<StartingGrowth> measured = through(stock.meanAtAge("length"), length -> length);
    // Lengths at age may be in another unit than the samples.
    Optional<StartingGrowth> known =
        measured.filter(curve -> curve.linf > largest / 2 && curve.linf < 3 * largest);
    lines.add(
        known.isPresent()
            ? guess(
                "  growth:",
                "a von Bertalanffy curve, estimated from the lengths; fix what you know")
            : warning(
                "  growth:",
                "only the length samples show how large fish grow, and they can hardly tell that"
                    + " from heavy fishing. Give biology.csv a column length, or give linf a value or"
                    + " a prior"));
    known.ifPresent(curve -> lines.add("    linf: " + prior(curve.linf, 0.1)));
    measured
        .or(() -> through(stock.meanAtAge("weight"), Math::cbrt))
        .filter(curve -> curve.t0 < stock.firstBin())
        .ifPresent(
            curve -> {
              lines.add("    k: " + prior(curve.k, 0.15));
              lines.add(
                  "    t0: {prior: {type: normal, mean: %s, sd: 0.5}}"
                      .formatted(rounded(curve.t0, 2)));
            });
    lines.add("    sd_intercept: " + prior(largest / 50, 0.7));
    lines.add("    sd_slope: {prior: {type: gamma, mean: 0.08, sd: 0.04}}");
    return lines;
  }

  /**
   * Fits by least squares, without the plus group; a curve that does not level off is no answer.
   */
  private static Optional<StartingGrowth> through(
      Map<Double, Double> byAge, DoubleUnaryOperator toLength) {
    double[] ages =
        byAge.keySet().stream()
            .mapToDouble(age -> age)
            .sorted()
            .limit(Math.max(0, byAge.size() - 1))
            .toArray();
    double[] lengths =
        IntStream.range(0, ages.length)
            .mapToDouble(i -> toLength.applyAsDouble(byAge.getOrDefault(ages[i], 0.0)))
            .toArray();
    return IntStream.rangeClosed(2, 150)
        .filter(step -> ages.length >= 4)
        .mapToObj(step -> at(step / 100.0, ages, lengths))
        .min(Comparator.comparingDouble(StartingGrowth::misfit))
        .filter(curve -> curve.k > 0.02 && curve.t0 > -10);
  }

  /** For a given k, length is linear in exp(-k age). */
  private static StartingGrowth at(double k, double[] ages, double[] lengths) {
    double sumX = 0;
    double sumY = 0;
    double sumXx = 0;
    double sumXy = 0;
    double sumYy = 0;
    for (int i = 0; i < ages.length; i++) {
      double x = Math.exp(-k * ages[i]);
      sumX += x;
      sumY += lengths[i];
      sumXx += x * x;
      sumXy += x * lengths[i];
      sumYy += lengths[i] * lengths[i];
    }
    double slope = (ages.length * sumXy - sumX * sumY) / (ages.length * sumXx - sumX * sumX);
    double linf = (sumY - slope * sumX) / ages.length;
    return new StartingGrowth(
        linf, k, Math.log(-slope / linf) / k, sumYy - linf * sumY - slope * sumXy);
  }
}
