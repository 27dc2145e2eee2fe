package org.otolith.bundles.mse.loop;

/**
 * What happened in one simulated year, by sex and bin.
 *
 * @param numbers at its start
 * @param fishing of all fleets together
 */
record TrueYear(int year, double[][] numbers, double[][] fishing, double[][] natural) {
  /** Returns the numbers after a fraction of the year, or for NaN their mean over the year. */
  double alive(double timing, int sex, int bin) {
    double z = fishing[sex][bin] + natural[sex][bin];
    if (Double.isNaN(timing)) {
      return numbers[sex][bin] * (z == 0 ? 1 : -Math.expm1(-z) / z);
    }
    return numbers[sex][bin] * Math.exp(-timing * z);
  }
}
