package org.otolith.bundles.logisticnormal;

import org.otolith.api.math.Real;

/**
 * A stationary series of variance 1: x[i] = phi1 x[i-1] + phi2 x[i-2] + e[i] + psi e[i-1].
 *
 * @param shockVariance the variance of e
 * @param rho1 the correlation at lag 1
 */
record Autocorrelation(Real phi1, Real phi2, Real psi, Real shockVariance, Real rho1) {
  static Autocorrelation ar1(Real phi) {
    return new Autocorrelation(phi, Real.ZERO, Real.ZERO, phi.square().complement(), phi);
  }

  /** Takes the two partial autocorrelations, which cover the stationary range without a kink. */
  static Autocorrelation ar2(Real rho1, Real phi2) {
    Real shockVariance = rho1.square().complement().times(phi2.square().complement());
    return new Autocorrelation(rho1.times(phi2.complement()), phi2, Real.ZERO, shockVariance, rho1);
  }

  static Autocorrelation arma(Real phi, Real psi) {
    Real inflation = phi.times(2).plus(psi).times(psi).plus(1);
    Real shockVariance = phi.square().complement().dividedBy(inflation);
    Real rho1 = phi.plus(psi.times(shockVariance));
    return new Autocorrelation(phi, Real.ZERO, psi, shockVariance, rho1);
  }

  /** Returns the correlations at lags 0 to at least {@code longest}. */
  double[] upTo(int longest) {
    double[] rho = new double[longest + 2];
    rho[0] = 1;
    rho[1] = rho1.value();
    for (int lag = 2; lag < rho.length; lag++) {
      rho[lag] = phi1.value() * rho[lag - 1] + phi2.value() * rho[lag - 2];
    }
    return rho;
  }
}
