package org.otolith.api.math;

/** The elementary operations that {@link Real} records. Later releases may add more. */
public enum Operation {
  ADD,
  SUBTRACT,
  MULTIPLY,
  RECIPROCAL,
  SQRT,
  EXP,
  EXPM1,
  LOG,
  LOG1P,
  INVERSE_LOGIT,
  SOFTPLUS,
  TANH,
  /** max(x, 0). */
  RAMP,
  LOG_GAMMA,
  LOG_GAMMA_REMAINDER,
  NORMAL_CDF,
  /** The regularised lower incomplete gamma function at x, of shape y. */
  GAMMA_CDF;

  /** Returns the result. An operation of one argument ignores y. */
  public double apply(double x, double y) {
    return switch (this) {
      case ADD -> x + y;
      case SUBTRACT -> x - y;
      case MULTIPLY -> x * y;
      case RECIPROCAL -> 1 / x;
      case SQRT -> Math.sqrt(x);
      case EXP -> Math.exp(x);
      case EXPM1 -> Special.expm1(x);
      case LOG -> Math.log(x);
      case LOG1P -> Special.log1p(x);
      case INVERSE_LOGIT -> 1 / (1 + Math.exp(-x));
      case SOFTPLUS -> Math.max(x, 0) + Special.log1p(Math.exp(-Math.abs(x)));
      case TANH -> Math.tanh(x);
      case RAMP -> Math.max(x, 0);
      case LOG_GAMMA -> Special.logGamma(x);
      case LOG_GAMMA_REMAINDER -> Special.logGammaRemainder(x);
      case NORMAL_CDF -> Special.normalCdf(x);
      case GAMMA_CDF -> Special.gammaCdf(x, y);
    };
  }
}
