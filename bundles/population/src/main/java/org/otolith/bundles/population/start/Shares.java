package org.otolith.bundles.population.start;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;

/**
 * A fleet's samples, as each year's share at each age or length.
 *
 * @param ofAges whether the bins are ages
 */
record Shares(boolean ofAges, NavigableMap<Integer, NavigableMap<Double, Double>> byYear) {
  /** Ages with less of the samples than this are too noisy to judge by. */
  private static final double RARE = 0.02;

  /** A fleet with under this share of another's odds of an old fish is missing them. */
  private static final double SHORTFALL = 0.75;

  static Shares of(Records fleet) {
    NavigableMap<Integer, NavigableMap<Double, Double>> byYear = new TreeMap<>();
    TableLayout layout = fleet.samples().orElse(fleet.compositions());
    String bin = layout.equals(TableLayout.LENGTH_COMP) ? "length" : "age";
    Map<Integer, Double> sums = fleet.byYear(layout);
    for (Row row : fleet.rows(layout).rows()) {
      double sum = sums.getOrDefault(row.year(), 0.0);
      if (sum > 0 && row.has(bin)) {
        double share = row.number(layout.valueColumn(row).orElseThrow()) / sum;
        byYear
            .computeIfAbsent(row.year(), year -> new TreeMap<>())
            .merge(row.number(bin), share, Double::sum);
      }
    }
    return new Shares(bin.equals("age"), byYear);
  }

  /** Returns each bin's mean share. */
  NavigableMap<Double, Double> usual() {
    NavigableMap<Double, Double> means = new TreeMap<>();
    for (Map<Double, Double> sample : byYear.values()) {
      sample.forEach((bin, share) -> means.merge(bin, share / byYear.size(), Double::sum));
    }
    return means;
  }

  /** Returns the mean of a function of the bin. */
  double mean(DoubleUnaryOperator function) {
    return usual().entrySet().stream()
        .mapToDouble(each -> each.getValue() * function.applyAsDouble(each.getKey()))
        .sum();
  }

  /**
   * Returns whether its samples plainly have fewer of the oldest fish than another fleet's of the
   * same years. Only ages from both fleets' commonest on are compared, so that a curve that rises
   * earlier is not taken for one that falls.
   */
  boolean fallsShortOf(Shares other) {
    if (!ofAges || !other.ofAges || byYear.isEmpty() || other.byYear.isEmpty()) {
      return false;
    }
    double from =
        Math.max(commonest(), other.commonest() + (other.commonest() > commonest() ? 1 : 0));
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    double squares = 0;
    for (Map.Entry<Integer, NavigableMap<Double, Double>> each : byYear.entrySet()) {
      NavigableMap<Double, Double> theirs = other.byYear.get(each.getKey());
      if (theirs != null) {
        double last = Math.min(each.getValue().lastKey(), theirs.lastKey());
        double old = Math.min(last, from + 2);
        if (old > from) {
          double ratio = logOdds(each.getValue(), from, old) - logOdds(theirs, from, old);
          ratios.accept(ratio);
          squares += ratio * ratio;
        }
      }
    }
    double mean = ratios.getAverage();
    double se = Math.sqrt((squares / ratios.getCount() - mean * mean) / (ratios.getCount() - 1.0));
    return ratios.getCount() >= 4 && mean < Math.log(SHORTFALL) && mean < -2.5 * se;
  }

  /** Returns the commonest age short of the plus group. */
  private double commonest() {
    NavigableMap<Double, Double> usual = usual();
    return usual.headMap(usual.lastKey()).entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(usual.lastKey());
  }

  /** Returns the log odds that a fish of some age or more is old; the constant allows for none. */
  private static double logOdds(NavigableMap<Double, Double> sample, double from, double old) {
    double older = sample.tailMap(old).values().stream().reduce(RARE / 4, Double::sum);
    return Math.log(
        older / sample.subMap(from, old).values().stream().reduce(RARE / 4, Double::sum));
  }

  /**
   * Returns the SD of log year-class strength: of each cohort's mean log share, relative to the
   * usual one at each age. Plus groups, which mix cohorts, are left out.
   */
  static OptionalDouble spreadOfYearClasses(List<Shares> fleets) {
    Map<Double, DoubleSummaryStatistics> cohorts = new TreeMap<>();
    for (Shares fleet : fleets.stream().filter(Shares::ofAges).toList()) {
      Map<Double, Double> usual = fleet.usual();
      fleet.byYear.forEach(
          (year, sample) ->
              sample
                  .headMap(sample.lastKey())
                  .forEach(
                      (age, share) -> {
                        double expected = usual.getOrDefault(age, 0.0);
                        if (expected > RARE) {
                          cohorts
                              .computeIfAbsent(year - age, born -> new DoubleSummaryStatistics())
                              .accept(Math.log(Math.max(share / expected, RARE)));
                        }
                      }));
    }
    List<Double> strengths =
        cohorts.values().stream()
            .filter(each -> each.getCount() >= 2)
            .map(DoubleSummaryStatistics::getAverage)
            .toList();
    double mean = strengths.stream().mapToDouble(each -> each).average().orElse(0);
    double squares = strengths.stream().mapToDouble(each -> (each - mean) * (each - mean)).sum();
    return strengths.size() < 8
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.sqrt(squares / (strengths.size() - 1)));
  }
}
