package org.otolith.bundles.spatial;

import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.math.Vectors;

/** One year of fishing, from the numbers that the survey and the fleet meet. */
final class FishedYear {
  private final Fishery fishery;
  private final double[][] numbers;
  private final Fishery.Placement placement;
  private final double[] catchAtAge;
  private final double[] meanNumbers;
  private double catchPerEffort;

  FishedYear(Fishery fishery, double[] weight, double[][] numbers, Fishery.Placement placement) {
    this.fishery = fishery;
    this.numbers = numbers;
    this.placement = placement;
    catchAtAge = new double[numbers.length];
    meanNumbers = new double[numbers.length];
    double[] effort = placement.effort();
    for (int age = 0; age < numbers.length; age++) {
      for (int cell = 0; cell < effort.length; cell++) {
        double alive = numbers[age][cell] * fishery.meanAlive(age, effort[cell]);
        double caught = alive * fishery.fishingMortality(age, effort[cell]);
        meanNumbers[age] += alive;
        catchAtAge[age] += caught;
        catchPerEffort += caught * weight[age] / effort[cell];
      }
    }
  }

  /** Returns the numbers by age and cell. */
  double[][] numbers() {
    return numbers;
  }

  double[] numbersAtAge() {
    return Products.of(numbers.length, age -> Vectors.sum(numbers[age]));
  }

  Fishery.Placement placement() {
    return placement;
  }

  double[] catchAtAge() {
    return catchAtAge;
  }

  double[] catchIn(int cell) {
    double effort = placement.effort()[cell];
    return Products.of(
        numbers.length,
        age ->
            numbers[age][cell]
                * fishery.meanAlive(age, effort)
                * fishery.fishingMortality(age, effort));
  }

  /** Returns the numbers at age in a cell that would be caught on meeting the gear. */
  double[] vulnerableIn(int cell) {
    return Products.of(
        numbers.length, age -> numbers[age][cell] * fishery.contactSelectivity()[age]);
  }

  double[] vulnerable() {
    return Products.of(
        numbers.length, age -> Vectors.sum(numbers[age]) * fishery.contactSelectivity()[age]);
  }

  /** Returns the sum over cells of the weight caught per unit of effort. */
  double catchPerEffort() {
    return catchPerEffort;
  }

  /** Returns the whole stock's selectivity: catch over mean numbers, as a share of its largest. */
  double[] selectivity() {
    double[] rates = Products.of(numbers.length, age -> catchAtAge[age] / meanNumbers[age]);
    double largest = StatUtils.max(rates);
    return Products.of(rates.length, age -> rates[age] / largest);
  }
}
