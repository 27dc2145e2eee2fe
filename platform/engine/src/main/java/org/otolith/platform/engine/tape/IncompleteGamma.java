package org.otolith.platform.engine.tape;

import org.otolith.api.math.Special;

/**
 * The gamma distribution function P(a, x) with its derivatives in x and in the shape a. Those in x
 * have closed forms; those in a come from differentiating its series term by term. It remembers the
 * last shape, since a growth matrix uses each one for a whole row.
 */
final class IncompleteGamma {
  private static final int MAX_TERMS = 100_000;

  /** Results, named by the variables that P is differentiated in. */
  double value;

  double dx;
  double da;
  double dxx;
  double dxa;
  double daa;
  double dxxx;
  double dxxa;
  double dxaa;
  double daaa;

  private double shape = Double.NaN;
  private double logGamma;
  private double digamma;

  /** Sets the value and the first derivatives. */
  void evaluate(double x, double a) {
    if (a != shape) {
      shape = a;
      logGamma = Special.logGamma(a);
      digamma = Polygamma.digamma(a);
    }
    double logX = Math.log(x);
    double scale = Math.exp(a * logX - x - logGamma);
    if (scale == 0 || (scale < 1e-19 && x > a)) {
      value = x > a ? 1 : 0;
      dx = 0;
      da = 0;
      return;
    }
    dx = scale / x;
    if (x < a + 3 + Math.sqrt(a)) {
      sumSeries(x, a, scale, logX - digamma);
    } else {
      sumFraction(x, a, scale, logX - digamma);
    }
  }

  /** Sets every derivative up to the third. */
  void evaluateAll(double x, double a) {
    evaluate(x, a);
    if (dx == 0) {
      dxx = dxa = daa = dxxx = dxxa = dxaa = daaa = 0;
      return;
    }
    double slope = (a - 1) / x - 1;
    double l1 = Math.log(x) - digamma;
    double l2 = -Polygamma.trigamma(a);
    double l3 = -Polygamma.tetragamma(a);
    dxx = dx * slope;
    dxa = dx * l1;
    dxxx = dx * (slope * slope - (a - 1) / (x * x));
    dxxa = dx * (slope * l1 + 1 / x);
    dxaa = dx * (l1 * l1 + l2);
    daa = 0;
    daaa = 0;
    // P is the sum of x^(a+n) exp(-x) / Gamma(a+n+1); l1 to l3 are the derivatives of a term's log.
    double term = dx;
    for (int n = 0; n < MAX_TERMS && term > 1e-20 * (a + n < x ? 0 : value); n++) {
      double r = 1 / (a + n);
      term *= x * r;
      l1 -= r;
      l2 += r * r;
      l3 -= 2 * r * r * r;
      daa += term * (l1 * l1 + l2);
      daaa += term * (l1 * (l1 * l1 + 3 * l2) + l3);
    }
  }

  private void sumSeries(double x, double a, double scale, double logSlope) {
    double term = scale / x;
    double slope = logSlope;
    double sum = 0;
    double derivative = 0;
    int n = 0;
    do {
      double r = 1 / (a + n);
      term *= x * r;
      slope -= r;
      sum += term;
      derivative += term * slope;
    } while (term > 1e-16 * sum && ++n < MAX_TERMS);
    value = n < MAX_TERMS ? sum : Double.NaN;
    da = derivative;
  }

  /** Legendre's continued fraction for the upper tail, carrying its derivative in a along. */
  private void sumFraction(double x, double a, double scale, double logSlope) {
    double d = 1 / (x + 1 - a);
    double dSlope = d * d;
    double step = d;
    double stepSlope = dSlope;
    double sum = step;
    double sumSlope = stepSlope;
    double enough = 1e-17 / scale;
    for (int n = 1; n < MAX_TERMS && Math.abs(step) + Math.abs(stepSlope) > enough; n++) {
      double numerator = n * (a - n) * d;
      double numeratorSlope = n * (d + (a - n) * dSlope);
      d = 1 / (x + 2 * n + 1 - a + numerator);
      dSlope = d * d * (1 - numeratorSlope);
      stepSlope = -stepSlope * numerator * d - step * (numeratorSlope * d + numerator * dSlope);
      step *= -numerator * d;
      sum += step;
      sumSlope += stepSlope;
    }
    value = 1 - scale * sum;
    da = -scale * (sum * logSlope + sumSlope);
  }
}
