package org.otolith.bundles.spatial;

/** Life history at ages from 0, the last of which is a plus group. */
record Biology(double[] naturalMortality, double[] fecundity, double[] length, double[] weight) {
  int ages() {
    return weight.length;
  }

  /** Returns the unfished numbers at age for one recruit. */
  double[] survivorship() {
    double[] alive = new double[ages()];
    alive[0] = 1;
    for (int age = 1; age < alive.length; age++) {
      alive[age] = alive[age - 1] * Math.exp(-naturalMortality[age - 1]);
    }
    alive[ages() - 1] /= 1 - Math.exp(-naturalMortality[ages() - 1]);
    return alive;
  }
}
