package org.otolith.bundles.spatial;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.otolith.api.math.Vectors;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** The yearly cycle: recruit, move, fish, die and age. */
final class Dynamics {
  /** The default recruitment and effort are for this many cells, and scale with the grid. */
  static final int CELLS_OF_THE_DEFAULTS = 1559;

  static final Option RECRUITMENT =
      Option.group(
              "recruitment",
              "Beverton-Holt recruitment at age 0, whose curve is the median.",
              Option.number(
                      "unfished",
                      "Recruits without fishing. By default exp(17.3204) for every 1,559 cells.")
                  .between(1, 1e14),
              Option.number("steepness", "Of the curve.").between(0.2, 1).orElse(0.99),
              Option.number("sd", "The SD of log recruits about it.").between(0, 2).orElse(0.3))
          .orElse("{}");

  private final Inputs inputs;
  private final Biology biology;
  private final Settings settings;
  private final Habitat habitat;
  private final Movement movement;
  private final Fishery fishery;
  private final double unfishedRecruits;
  private final double steepness;
  private final double sd;

  Dynamics(Inputs inputs, Settings settings) {
    this.inputs = inputs;
    this.settings = settings;
    biology = inputs.biology();
    habitat = new Habitat(inputs, settings.child("depth_preference"));
    movement = new Movement(inputs, habitat, settings.child("movement"));
    fishery = new Fishery(inputs, settings);
    Settings recruitment = settings.child("recruitment");
    unfishedRecruits =
        recruitment.has("unfished")
            ? recruitment.number("unfished")
            : Math.exp(17.3204) * inputs.cells().count() / CELLS_OF_THE_DEFAULTS;
    steepness = recruitment.number("steepness");
    sd = recruitment.number("sd");
  }

  /** Returns the true values of the parameters of a model of one area, by their keys. */
  Map<String, Double> parameters() {
    Settings gear = settings.child("gear");
    // The survey visits cells evenly, so its selectivity, unlike the fishery's, is the gear's.
    return Map.of(
        "population.recruitment.unfished", unfishedRecruits,
        "population.recruitment.steepness", steepness,
        "population.recruitment.sd", sd,
        "fleets.survey.selectivity.midpoint", gear.number("midpoint"),
        "fleets.survey.selectivity.slope", gear.number("slope"));
  }

  History simulate(RandomGenerator random) {
    String randomness = settings.text("randomness");
    // With streams of their own, models that differ in space share their recruitments and efforts.
    Chance totals = new Chance(new SplittableRandom(random.nextLong()), !randomness.equals("none"));
    Chance space = new Chance(new SplittableRandom(random.nextLong()), randomness.equals("all"));
    int first = 1 - settings.integer("unfished_years");
    double[][] numbers = unfished(totals, space);
    double threshold = movement.threshold(numbers);
    List<FishedYear> fished = new ArrayList<>();
    for (int year = first; year <= settings.integer("years"); year++) {
      if (year > first) {
        numbers[0] = space.share(recruits(numbers) * Math.exp(sd * totals.normal()), habitat.at(0));
      }
      numbers = movement.move(numbers, year > first ? threshold : Double.POSITIVE_INFINITY, space);
      double[] effort = new double[inputs.cells().count()];
      if (year >= 1) {
        Fishery.Placement placement =
            fishery.place(fishery.portEffort(year, totals), numbers, space);
        fished.add(new FishedYear(fishery, biology.weight(), numbers, placement));
        effort = placement.effort();
      }
      numbers = survivors(numbers, effort);
    }
    return new History(inputs, fishery.contactSelectivity(), fished, totals.drawn());
  }

  private double[][] unfished(Chance totals, Chance space) {
    double[] alive = biology.survivorship();
    double[][] numbers = new double[alive.length][];
    for (int age = 0; age < alive.length; age++) {
      double strength = age < alive.length - 1 ? Math.exp(sd * totals.normal()) : 1;
      numbers[age] =
          space.share(totals.whole(unfishedRecruits * alive[age] * strength), habitat.at(age));
    }
    return numbers;
  }

  private double recruits(double[][] numbers) {
    double spawning = Vectors.sum(Products.overAges(numbers, age -> biology.fecundity()[age]));
    double unfished = unfishedRecruits * Vectors.dot(biology.survivorship(), biology.fecundity());
    double saturation = unfished * (1 - steepness) + spawning * (5 * steepness - 1);
    return spawning > 0 ? 4 * steepness * unfishedRecruits * spawning / saturation : 0;
  }

  private double[][] survivors(double[][] numbers, double[] effort) {
    double[][] next = new double[numbers.length][effort.length];
    for (int age = 0; age < numbers.length; age++) {
      double[] older = next[Math.min(age + 1, numbers.length - 1)];
      for (int cell = 0; cell < effort.length; cell++) {
        older[cell] += numbers[age][cell] * Math.exp(-fishery.totalMortality(age, effort[cell]));
      }
    }
    return next;
  }
}
