package org.otolith.bundles.stocksynthesis;

/**
 * Females' maturity and fecundity.
 *
 * @param option 1 for logistic in length, 2 for logistic in age, 3 for maturity at age, and 4 for
 *     fecundity at age
 * @param parameters the midpoint and (negative) slope of maturity, then a and b of fecundity
 */
record Spawning(
    int option, double[] byAge, double firstMature, int eggOption, double[] parameters) {
  /** Returns whether spawning output is the weight of mature fish. */
  boolean isBiomass() {
    return option != 4 && eggOption <= 1 && parameters[2] == 1 && parameters[3] == 0;
  }

  /** Returns the mature share of an age, at a fraction of the year. */
  double maturity(Growth growth, int age, double timing) {
    return Math.min(1, growth.mean(age + timing, length -> mature(age, length)));
  }

  /** Returns the spawning output of a female, mature or not. */
  double output(Growth growth, int age, double timing) {
    return option == 4
        ? byAge[age]
        : growth.mean(
            age + timing, length -> mature(age, length) * eggs(length, growth.weightAt(length)));
  }

  private double mature(int age, double length) {
    if (option > 2) {
      return option == 3 ? byAge[age] : Math.signum(byAge[age]);
    }
    return age < firstMature
        ? 0
        : 1 / (1 + Math.exp(parameters[1] * ((option == 1 ? length : age) - parameters[0])));
  }

  private double eggs(double length, double weight) {
    double a = parameters[2];
    double b = parameters[3];
    return Math.max(
        0,
        switch (eggOption) {
          case 2 -> a * Math.pow(length, b);
          case 3 -> a * Math.pow(weight, b);
          case 4 -> a + b * length;
          case 5 -> a + b * weight;
          default -> weight * (a + b * weight);
        });
  }
}
