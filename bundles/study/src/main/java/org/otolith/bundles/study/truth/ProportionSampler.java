package org.otolith.bundles.study.truth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.data.Cell;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.math.Draws;
import org.otolith.api.math.Vectors;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.study.SimulatedStock;

/**
 * Samples known proportions with an intensity T that varies among years. A multinomial sample has
 * the size 1 / (1 / (alpha T) + 1 / limit). A logistic-normal one is as variable whatever T is, and
 * its true size is that of the multinomial whose mean age is as variable.
 */
final class ProportionSampler {
  static final List<Option> OPTIONS =
      List.of(
          Option.integer("years", "How many samples a series has.").between(2, 1000).orElse(25),
          Option.choice("distribution", "Of a sample.", "multinomial", "logistic-normal")
              .orElse("multinomial"),
          Option.number("trips", "The mean of the normal that a year's trips are drawn from.")
              .between(10, 1e6)
              .orElse(100),
          Option.number("trips_cv", "Its CV. A draw below 10 is made again.")
              .between(0, 10)
              .orElse(1.8),
          Option.number("fish_per_trip", "Gives the fish aged, at which some schemes cap a size.")
              .positive()
              .orElse(1),
          Option.number("alpha", "The multinomial's size per trip when there are few.")
              .positive()
              .orElse(1),
          Option.number("limit", "The size that it tends to with many.").atLeast(1).orElse(125),
          Option.number("sigma", "The SD of the logistic-normal's errors.")
              .between(0.001, 10)
              .orElse(0.5),
          Option.number("phi", "Their AR(1) correlation over ages.")
              .between(-0.99, 0.99)
              .orElse(0));

  private static final double FEWEST_TRIPS = 10;
  private static final int DRAWS_FOR_SIZE = 10_000;

  private final Settings design;
  private final List<double[]> patterns;
  private final boolean multinomial;
  private final double[] equivalentSizes;

  ProportionSampler(Settings design, List<double[]> patterns, RandomGenerator random) {
    this.design = design;
    this.patterns = patterns;
    multinomial = design.text("distribution").equals("multinomial");
    equivalentSizes =
        patterns.stream().mapToDouble(p -> multinomial ? 0 : equivalentSize(p, random)).toArray();
  }

  /** Takes the proportions and trips from one stream, and the sampling errors from another. */
  CompositionFit sample(RandomGenerator years, RandomGenerator errors) {
    List<CompositionFit.Year> samples = new ArrayList<>();
    for (int year = 1; year <= design.integer("years"); year++) {
      int pattern = years.nextInt(patterns.size());
      double[] truth = patterns.get(pattern);
      double trips = trips(years);
      double size =
          multinomial
              ? Math.max(
                  1,
                  Math.rint(
                      1 / (1 / (design.number("alpha") * trips) + 1 / design.number("limit"))))
              : equivalentSizes[pattern];
      double[] observed =
          multinomial ? Draws.proportions(errors, size, truth) : logisticNormal(truth, errors);
      double fish = trips * design.number("fish_per_trip");
      Cell cell = Cell.ofYear(year);
      samples.add(
          SimulatedStock.known(
              new WeightingScheme.Sampling(year, fish, fish, trips, design.location()),
              IntStream.rangeClosed(1, truth.length).mapToObj(cell::withBin).toList(),
              observed,
              truth,
              size));
    }
    return SimulatedStock.knownAges("fishery", samples);
  }

  private double trips(RandomGenerator random) {
    double trips;
    do {
      trips = design.number("trips") * (1 + design.number("trips_cv") * random.nextGaussian());
    } while (trips < FEWEST_TRIPS);
    return trips;
  }

  private double[] logisticNormal(double[] proportions, RandomGenerator random) {
    double phi = design.number("phi");
    double sigma = design.number("sigma");
    double[] logs = new double[proportions.length];
    double error = random.nextGaussian();
    for (int age = 0; age < logs.length; age++) {
      logs[age] = Math.log(proportions[age]) + sigma * error;
      error = phi * error + Math.sqrt(1 - phi * phi) * random.nextGaussian();
    }
    return Vectors.softmax(logs);
  }

  private double equivalentSize(double[] proportions, RandomGenerator random) {
    double[] meanAges = new double[DRAWS_FOR_SIZE];
    Arrays.setAll(meanAges, draw -> moment(logisticNormal(proportions, random), 1));
    double varianceOfAge = moment(proportions, 2) - Math.pow(moment(proportions, 1), 2);
    return varianceOfAge / StatUtils.variance(meanAges);
  }

  private static double moment(double[] proportions, int power) {
    double sum = 0;
    for (int age = 0; age < proportions.length; age++) {
      sum += proportions[age] * Math.pow(age, power);
    }
    return sum;
  }
}
