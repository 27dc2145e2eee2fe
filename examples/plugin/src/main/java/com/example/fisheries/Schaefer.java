package com.example.fisheries;

import org.otolith.api.math.Real;

/** Production that makes good natural losses, with a surplus of r B (1 - B / K). */
record Schaefer(Real growthRate, Real capacity, double naturalMortality) {
  private static final double SHARPNESS = 100;

  /** Returns a year's median production. Far above capacity it fades smoothly to 0. */
  Real production(Real biomass) {
    Real surplus = growthRate.times(biomass.dividedBy(capacity).complement());
    Real rate = surplus.plus(1 - Math.exp(-naturalMortality));
    return biomass.times(rate.times(SHARPNESS).softplus().dividedBy(SHARPNESS));
  }
}
