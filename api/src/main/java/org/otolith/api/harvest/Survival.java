package org.otolith.api.harvest;

/** exp(-Z), from a table and a short series. An open loop spends a fifth of its time on it. */
final class Survival {
  /** The table's entries for each unit of Z. A power of 2, so that the remainder is exact. */
  private static final int STEPS = 128;

  private static final int HIGHEST_Z = 8;
  private static final double[] TABLE = new double[STEPS * HIGHEST_Z + 1];

  static {
    for (int k = 0; k < TABLE.length; k++) {
      TABLE[k] = Math.exp(-k / (double) STEPS);
    }
  }

  private Survival() {}

  /** Returns exp(-z) to within two units in the last place. */
  static double at(double z) {
    if (!(z >= 0 && z < HIGHEST_Z)) {
      return Math.exp(-z);
    }
    int k = (int) (z * STEPS + 0.5);
    double r = k * (1.0 / STEPS) - z;
    double r2 = r * r;
    double rest = r + r2 * ((1.0 / 2 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120)));
    return TABLE[k] + TABLE[k] * rest;
  }
}
