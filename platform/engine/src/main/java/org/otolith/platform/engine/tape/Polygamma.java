package org.otolith.platform.engine.tape;

/**
 * Derivatives of ln Gamma and of its remainder after Stirling's formula, for x &gt; 0: upward
 * recurrence, then the asymptotic series (DLMF 5.11.1).
 */
final class Polygamma {
  private static final double LARGE = 10;

  private Polygamma() {}

  static double digamma(double x) {
    double sum = 0;
    double z = x > 0 ? x : Double.NaN;
    for (; z < LARGE; z++) {
      sum -= 1 / z;
    }
    return sum + Math.log(z) - 0.5 / z + series1(z);
  }

  static double trigamma(double x) {
    double sum = 0;
    double z = x > 0 ? x : Double.NaN;
    for (; z < LARGE; z++) {
      sum += 1 / (z * z);
    }
    return sum + (1 + 0.5 / z) / z + series2(z);
  }

  static double tetragamma(double x) {
    double sum = 0;
    double z = x > 0 ? x : Double.NaN;
    for (; z < LARGE; z++) {
      sum -= 2 / (z * z * z);
    }
    return sum - (1 + 1 / z) / (z * z) + series3(z);
  }

  static double remainder1(double x) {
    return x >= LARGE ? series1(x) : digamma(x) - Math.log(x) + 0.5 / x;
  }

  static double remainder2(double x) {
    return x >= LARGE ? series2(x) : trigamma(x) - (1 + 0.5 / x) / x;
  }

  static double remainder3(double x) {
    return x >= LARGE ? series3(x) : tetragamma(x) + (1 + 1 / x) / (x * x);
  }

  private static double series1(double z) {
    double s = 1 / (z * z);
    double tail = 1.0 / 132 - s * (691.0 / 32760 - s / 12);
    return -s * (1.0 / 12 - s * (1.0 / 120 - s * (1.0 / 252 - s * (1.0 / 240 - s * tail))));
  }

  private static double series2(double z) {
    double s = 1 / (z * z);
    double tail = 5.0 / 66 - s * (691.0 / 2730 - s * 7 / 6);
    return s / z * (1.0 / 6 - s * (1.0 / 30 - s * (1.0 / 42 - s * (1.0 / 30 - s * tail))));
  }

  private static double series3(double z) {
    double s = 1 / (z * z);
    double tail = 5.0 / 6 - s * (691.0 / 210 - s * 17.5);
    return -s * s * (0.5 - s * (1.0 / 6 - s * (1.0 / 6 - s * (0.3 - s * tail))));
  }
}
