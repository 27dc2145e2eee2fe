package org.otolith.bundles.population.starts;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.otolith.bundles.population.fleets.FleetData;
import org.otolith.bundles.population.stock.Frame;

/**
 * The relative strength of each year class, for starting values. It comes from a few rounds of
 * proportional fitting of share[fleet, year, age] ~ pattern[fleet, age] x strength[year - age].
 */
final class YearClasses {
  private static final int ROUNDS = 8;

  /** Added to a sum of shares, so that a year class that was hardly seen stays near the mean. */
  private static final double SHRINKAGE = 0.02;

  private final int earliest;
  private final double[] strengths;

  YearClasses(Frame frame, List<FleetData> fleets) {
    int ages = frame.binCount();
    earliest = frame.fitted().first() - ages + 1;
    strengths = new double[frame.fitted().count() + ages - 1];
    Arrays.fill(strengths, 1);
    if (!frame.isAgeStructured()) {
      return;
    }
    List<Map<Integer, double[]>> samples =
        fleets.stream().map(fleet -> fleet.samples().byYear()).toList();
    double[][] patterns =
        fleets.stream().map(fleet -> fleet.samples().shares(frame)).toArray(double[][]::new);
    for (int round = 0; round < ROUNDS; round++) {
      double[] seen = new double[strengths.length];
      double[] expected = new double[strengths.length];
      for (int fleet = 0; fleet < patterns.length; fleet++) {
        compare(samples.get(fleet), patterns[fleet], seen, expected);
      }
      Arrays.setAll(
          strengths, i -> (seen[i] + SHRINKAGE) / (expected[i] / strengths[i] + SHRINKAGE));
    }
    double mean = Arrays.stream(strengths).average().orElseThrow();
    Arrays.setAll(strengths, i -> strengths[i] / mean);
  }

  /** Returns the strength of the fish that recruited in a year; their mean is 1. */
  double strength(int year) {
    return year < earliest ? 1 : strengths[year - earliest];
  }

  /** Adds up one fleet's observed and expected shares by year class, and revises its pattern. */
  private void compare(
      Map<Integer, double[]> samples, double[] pattern, double[] seen, double[] expected) {
    double[] seenAtAge = new double[pattern.length];
    double[] expectedAtAge = new double[pattern.length];
    samples.forEach(
        (year, shares) -> {
          int youngest = year - earliest;
          double total = 0;
          for (int age = 0; age < pattern.length; age++) {
            total += pattern[age] * strengths[youngest - age];
          }
          for (int age = 0; age < pattern.length; age++) {
            double share = pattern[age] * strengths[youngest - age] / total;
            seen[youngest - age] += shares[age];
            expected[youngest - age] += share;
            seenAtAge[age] += shares[age];
            expectedAtAge[age] += share;
          }
        });
    Arrays.setAll(
        pattern, age -> pattern[age] > 0 ? pattern[age] * seenAtAge[age] / expectedAtAge[age] : 0);
  }
}
