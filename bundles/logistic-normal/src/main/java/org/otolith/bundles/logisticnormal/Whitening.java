package org.otolith.bundles.logisticnormal;

import java.util.Arrays;
import org.otolith.api.math.Real;

/**
 * Factors one layout's correlation matrix R by the Kalman filter, at a cost linear in the cells
 * even where bins are missing. The state is (x, s), where s is what a bin passes on besides phi1 x.
 * For an autoregression the gains are the constant 0 and record nothing.
 *
 * <p>The covariance V of the log ratios is never formed: for deviations d of unknown level, w' V^-1
 * w = d' R^-1 d - (1' R^-1 d)^2 / (1' R^-1 1), and det V = det R x (1' R^-1 1).
 */
final class Whitening {
  private final Autocorrelation series;
  private final Layout layout;
  private final Real[] gains;
  private final Real[] precisions;
  private final Real[] levelInnovations;
  private final Real levelVariance;
  private final Real logDeterminant;

  Whitening(Autocorrelation series, Layout layout) {
    this.series = series;
    this.layout = layout;
    gains = new Real[layout.size()];
    precisions = new Real[layout.size()];
    Real logDeterminantOfR = Real.ZERO;
    Covariance state = Covariance.stationary(series);
    for (int i = 0; i < layout.size(); i++) {
      if (layout.advance(i) == 0) {
        state = Covariance.stationary(series);
      }
      for (int bin = 0; bin < layout.advance(i); bin++) {
        state = state.next(series);
      }
      precisions[i] = state.xx().reciprocal();
      gains[i] = state.xs().times(precisions[i]);
      logDeterminantOfR = logDeterminantOfR.plus(state.xx().log());
      state = new Covariance(Real.ZERO, Real.ZERO, state.ss().minus(state.xs().times(gains[i])));
    }
    Real[] ones = new Real[layout.size()];
    Arrays.fill(ones, Real.ONE);
    levelInnovations = innovations(ones);
    Real levelPrecision = Real.dot(levelInnovations, weighted(levelInnovations));
    levelVariance = levelPrecision.reciprocal();
    logDeterminant = logDeterminantOfR.plus(levelPrecision.log());
  }

  /** Returns ln det V. */
  Real logDeterminant() {
    return logDeterminant;
  }

  /** Returns w' V^-1 w, where w are the deviations less the last of them. */
  Real squaredDistance(Real[] deviations) {
    Real[] innovations = innovations(deviations);
    Real[] weighted = weighted(innovations);
    Real level = Real.dot(weighted, levelInnovations).square().times(levelVariance);
    return Real.dot(weighted, innovations).minus(level);
  }

  /** Returns each value less what those before it predict. */
  private Real[] innovations(Real[] values) {
    Real[] innovations = new Real[values.length];
    Real x = Real.ZERO;
    Real s = Real.ZERO;
    for (int i = 0; i < values.length; i++) {
      if (layout.advance(i) == 0) {
        x = Real.ZERO;
        s = Real.ZERO;
      }
      for (int bin = 0; bin < layout.advance(i); bin++) {
        Real next = series.phi1().times(x).plus(s);
        s = series.phi2().times(x);
        x = next;
      }
      innovations[i] = values[i].minus(x);
      x = values[i];
      s = s.plus(gains[i].times(innovations[i]));
    }
    return innovations;
  }

  private Real[] weighted(Real[] innovations) {
    Real[] weighted = new Real[innovations.length];
    Arrays.setAll(weighted, i -> innovations[i].times(precisions[i]));
    return weighted;
  }

  /** The covariance of the state, given the cells so far. */
  private record Covariance(Real xx, Real xs, Real ss) {
    static Covariance stationary(Autocorrelation series) {
      Real shared = series.psi().times(series.shockVariance());
      return new Covariance(
          Real.ONE,
          series.phi2().times(series.rho1()).plus(shared),
          series.phi2().square().plus(series.psi().times(shared)));
    }

    Covariance next(Autocorrelation series) {
      Real shared = series.psi().times(series.shockVariance());
      Real withX = series.phi1().times(xx).plus(xs);
      return new Covariance(
          series.phi1().times(withX.plus(xs)).plus(ss).plus(series.shockVariance()),
          series.phi2().times(withX).plus(shared),
          series.phi2().square().times(xx).plus(series.psi().times(shared)));
    }
  }
}
