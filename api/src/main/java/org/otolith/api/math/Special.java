package org.otolith.api.math;

/** Special functions of plain numbers. Each returns NaN outside its domain. */
public final class Special {
  /** ln(2 pi) / 2. */
  public static final double HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  /** The standard normal quantile that bounds a 95% interval. */
  public static final double Z95 = 1.959963984540054;

  private static final int MAX_TERMS = 100_000;

  private Special() {}

  /** Returns ln(1 + x). Kahan's form is as exact as the JDK's, and avoids its native call. */
  public static double log1p(double x) {
    double u = 1 + x;
    return u == 1 || u == Double.POSITIVE_INFINITY ? x : Math.log(u) * (x / (u - 1));
  }

  /** Returns exp(x) - 1, in Kahan's form. */
  public static double expm1(double x) {
    double u = Math.exp(x);
    if (Math.abs(x) > 0.05) {
      return u - 1;
    }
    return u == 1 ? x : (u - 1) * x / Math.log(u);
  }

  /** Returns ln Gamma(x), for x &gt; 0. */
  public static double logGamma(double x) {
    if (!(x > 0)) {
      return x == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    }
    double product = 1;
    double z = x;
    for (; z < 10; z++) {
      product *= z;
    }
    return stirling(z) + logGammaRemainder(z) - (z == x ? 0 : Math.log(product));
  }

  /** Returns ln Gamma(x) - (x - 1/2) ln x + x - ln(2 pi) / 2, which falls as 1 / (12 x). */
  public static double logGammaRemainder(double x) {
    if (!(x >= 10)) {
      return logGamma(x) - stirling(x);
    }
    double s = 1 / (x * x);
    double tail = 1.0 / 1188 - s * (691.0 / 360360 - s / 156);
    return (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s * (1.0 / 1680 - s * tail)))) / x;
  }

  /** Returns ln Gamma(a + x) - ln Gamma(a), with full precision however large a is. */
  public static double logRising(double a, double x) {
    double remainders = logGammaRemainder(a + x) - logGammaRemainder(a);
    return (a + x - 0.5) * log1p(x / a) + x * (Math.log(a) - 1) + remainders;
  }

  /** Returns the standard normal distribution function, with full precision in the lower tail. */
  public static double normalCdf(double z) {
    double x = 0.5 * z * z;
    double tail;
    if (x > 750 || z > 8.4) {
      tail = 0;
    } else {
      double scale = 0.5 * Math.sqrt(x / Math.PI) * Math.exp(-x);
      tail = x < 4 ? 0.5 - scale * gammaSeries(x, 0.5) : scale * gammaFraction(x, 0.5);
    }
    return z < 0 ? tail : 1 - tail;
  }

  /** Returns the standard normal quantile of a probability. */
  public static double normalQuantile(double p) {
    if (p > 0.5) {
      return -normalQuantile(1 - p);
    }
    if (p == 0) {
      return Double.NEGATIVE_INFINITY;
    }
    // Abramowitz and Stegun 26.2.23, polished by Halley's method.
    double t = Math.sqrt(-2 * Math.log(p));
    double numerator = 2.515517 + t * (0.802853 + t * 0.010328);
    double z = numerator / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308))) - t;
    for (int i = 0; i < 2 && z > -37; i++) {
      double step = (normalCdf(z) - p) * Math.exp(0.5 * z * z + HALF_LOG_TWO_PI);
      z -= step / (1 + 0.5 * z * step);
    }
    return z;
  }

  /** Returns the regularised lower incomplete gamma function P(shape, x). */
  public static double gammaCdf(double x, double shape) {
    if (!(x >= 0 && shape > 0)) {
      return Double.NaN;
    }
    if (x == 0 || x == Double.POSITIVE_INFINITY) {
      return x == 0 ? 0 : 1;
    }
    double scale = Math.exp(shape * Math.log(x) - x - logGamma(shape));
    return x < shape + 1 ? scale * gammaSeries(x, shape) : 1 - scale * gammaFraction(x, shape);
  }

  /** Returns the regularised incomplete beta function: the chance that Beta(a, b) is below x. */
  public static double betaCdf(double x, double a, double b) {
    if (!(x >= 0 && x <= 1 && a > 0 && b > 0)) {
      return Double.NaN;
    }
    if (x == 0 || x == 1) {
      return x;
    }
    double scale = Math.exp(a * Math.log(x) + b * log1p(-x) + logRising(b, a) - logGamma(a));
    return x < (a + 1) / (a + b + 2)
        ? scale * betaFraction(x, a, b) / a
        : 1 - scale * betaFraction(1 - x, b, a) / b;
  }

  /** Evaluates the continued fraction of DLMF 8.17.22 by Steed's method. */
  private static double betaFraction(double x, double a, double b) {
    double d = 1;
    double step = 1;
    double sum = 1;
    for (int n = 1; n < MAX_TERMS; n++) {
      int m = n / 2;
      double factor = n % 2 == 0 ? m * (b - m) : -(a + m) * (a + b + m);
      double numerator = d * factor * x / ((a + (n - 1)) * (a + n));
      d = 1 / (1 + numerator);
      step *= -numerator * d;
      sum += step;
      if (!(Math.abs(step) > 1e-17 * sum)) {
        return sum;
      }
    }
    return Double.NaN;
  }

  private static double stirling(double x) {
    return (x - 0.5) * Math.log(x) - x + HALF_LOG_TWO_PI;
  }

  /** Sums x^n / (a (a + 1) ... (a + n)) over n (DLMF 8.7.1). */
  private static double gammaSeries(double x, double a) {
    double term = 1 / a;
    double sum = term;
    for (int n = 1; n < MAX_TERMS; n++) {
      term *= x / (a + n);
      sum += term;
      if (!(term > 1e-17 * sum)) {
        return sum;
      }
    }
    return Double.NaN;
  }

  /** Evaluates Legendre's continued fraction for exp(x) x^-a Gamma(a, x) by Steed's method. */
  private static double gammaFraction(double x, double a) {
    double d = 1 / (x + 1 - a);
    double step = d;
    double sum = d;
    for (int n = 1; n < MAX_TERMS; n++) {
      double numerator = n * (a - n) * d;
      d = 1 / (x + 2 * n + 1 - a + numerator);
      step *= -numerator * d;
      sum += step;
      if (!(Math.abs(step) > 1e-17 * sum)) {
        return sum;
      }
    }
    return Double.NaN;
  }

  /** Returns the mean share of a cohort that is alive while it dies at Z: (1 - exp(-Z)) / Z. */
  public static double meanAlive(double z) {
    return z == 0 ? 1 : -Math.expm1(-z) / z;
  }
}
