package org.otolith.bundles.spatial;

import java.util.stream.Stream;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Quantiles;
import org.otolith.api.math.Special;
import org.otolith.api.math.Vectors;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** Effort, where it goes, and what it kills: F = catchability x contact selectivity x effort. */
final class Fishery {
  static final Option EFFORT =
      Option.group(
              "effort",
              "Total effort rises along a logistic curve, and then holds at a lower level.",
              Option.number(
                      "maximum", "The curve's limit. By default 100,000 for every 1,559 cells.")
                  .between(1, 1e12),
              Option.number("slope", "The curve's slope, per year.").orElse(0.15),
              Option.number("midpoint", "The year in which it is half way up.").orElse(25),
              Option.integer("rising_years", "How long effort follows it.").atLeast(0).orElse(50),
              Option.number("later_share", "Effort afterwards, as a share of the maximum.")
                  .between(0, 10)
                  .orElse(0.75),
              Option.number("cv", "The CV of a year's effort.").between(0, 10).orElse(0.25),
              Option.number(
                      "decay", "How fast a cell's pull falls with distance from port, per km.")
                  .atLeast(0)
                  .orElse(0.03),
              Option.number(
                      "biomass_slope",
                      "The slope of a cell's logistic pull, per unit of exploitable biomass.")
                  .atLeast(0)
                  .orElse(0.00025))
          .orElse("{}");

  static final Option GEAR =
      Option.group(
              "gear",
              "What a unit of effort catches of the fish in its cell.",
              Option.number("catchability", "F of fully selected fish.").positive().orElse(0.005),
              Option.number("slope", "Of logistic contact selectivity, per year of age.").orElse(2),
              Option.number("midpoint", "The age that is half selected.").orElse(2))
          .orElse("{}");

  /**
   * Where one year's effort went.
   *
   * @param effort by cell
   * @param destinations the chance that a unit of effort, from any port, chooses each cell
   */
  record Placement(double[] effort, double[] destinations) {}

  private static final double MAXIMUM_PER_CELL = 100_000.0 / Dynamics.CELLS_OF_THE_DEFAULTS;

  private final Inputs inputs;
  private final Settings effort;
  private final double[][] nearness;
  private final double biomassSlope;
  private final double catchability;
  private final double[] contact;

  Fishery(Inputs inputs, Settings settings) {
    this.inputs = inputs;
    effort = settings.child("effort");
    boolean gravity = settings.text("fishing").equals("gravity");
    nearness = inputs.ports().nearness(inputs.cells(), gravity ? effort.number("decay") : 0);
    if (Stream.of(nearness).anyMatch(port -> Vectors.sum(port) < 1e-100)) {
      throw new InputException(
          effort.location("decay"),
          "a port is too far from every cell for this " + effort.path("decay"));
    }
    biomassSlope = gravity ? effort.number("biomass_slope") : 0;
    Settings gear = settings.child("gear");
    catchability = gear.number("catchability");
    contact =
        Products.of(
            inputs.biology().ages(),
            age -> logistic(gear.number("slope") * (age - gear.number("midpoint"))));
  }

  double[] contactSelectivity() {
    return contact;
  }

  /** Returns each port's effort in a year of fishing, counted from 1. */
  double[] portEffort(int year, Chance chance) {
    double maximum =
        effort.has("maximum")
            ? effort.number("maximum")
            : MAXIMUM_PER_CELL * inputs.cells().count();
    double share =
        year <= effort.integer("rising_years")
            ? logistic(effort.number("slope") * (year - effort.number("midpoint")))
            : effort.number("later_share");
    double total = maximum * share * (1 + effort.number("cv") * chance.normal());
    return chance.share(Math.max(1, total), inputs.portWeights());
  }

  /** Sends each port's effort to cells by distance and exploitable biomass, and adds 1 to each. */
  Placement place(double[] portEffort, double[][] numbers, Chance chance) {
    double[] exploitable =
        Products.overAges(numbers, age -> contact[age] * inputs.biology().weight()[age]);
    double median = Quantiles.at(exploitable, 0.5);
    int cells = exploitable.length;
    double[] profit = Products.of(cells, c -> logistic(biomassSlope * (exploitable[c] - median)));
    double[] placed = Products.of(cells, c -> 1);
    double[] destinations = new double[cells];
    for (int port = 0; port < portEffort.length; port++) {
      double[] near = nearness[port];
      double[] pull = Products.of(cells, c -> near[c] * profit[c]);
      Products.add(placed, 1, chance.share(portEffort[port], pull));
      double share = portEffort[port] / Vectors.sum(portEffort);
      Products.add(destinations, share / Vectors.sum(pull), pull);
    }
    return new Placement(placed, destinations);
  }

  double fishingMortality(int age, double cellEffort) {
    return catchability * contact[age] * cellEffort;
  }

  double totalMortality(int age, double cellEffort) {
    return fishingMortality(age, cellEffort) + inputs.biology().naturalMortality()[age];
  }

  /** Returns the mean number alive over the year, for each fish at its start. */
  double meanAlive(int age, double cellEffort) {
    return Special.meanAlive(totalMortality(age, cellEffort));
  }

  private static double logistic(double x) {
    return 1 / (1 + Math.exp(-x));
  }
}
