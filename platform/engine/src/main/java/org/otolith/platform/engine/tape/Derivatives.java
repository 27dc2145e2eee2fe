package org.otolith.platform.engine.tape;

import org.otolith.api.math.Operation;
import org.otolith.api.math.Special;

/** The first three derivatives of each operation of one argument x, whose result is v. */
final class Derivatives {
  private Derivatives() {}

  static double first(Operation operation, double x, double v) {
    return switch (operation) {
      case RECIPROCAL -> -v * v;
      case SQRT -> 0.5 / v;
      case EXP -> v;
      case EXPM1 -> x > -1 ? v + 1 : Math.exp(x);
      case LOG -> 1 / x;
      case LOG1P -> 1 / (1 + x);
      case INVERSE_LOGIT -> v * (x < 5 ? 1 - v : logistic(-x));
      case SOFTPLUS -> logistic(x);
      case TANH -> 1 - v * v;
      case RAMP -> x > 0 ? 1 : 0;
      case LOG_GAMMA -> Polygamma.digamma(x);
      case LOG_GAMMA_REMAINDER -> Polygamma.remainder1(x);
      case NORMAL_CDF -> Math.exp(-0.5 * x * x - Special.HALF_LOG_TWO_PI);
      case ADD, SUBTRACT, MULTIPLY, GAMMA_CDF -> throw notUnary(operation);
    };
  }

  /** Returns the second derivative, given the first, d. */
  static double second(Operation operation, double x, double v, double d) {
    return switch (operation) {
      case RECIPROCAL, TANH -> -2 * v * d;
      case SQRT -> -0.5 * d / x;
      case EXP, EXPM1 -> d;
      case LOG, LOG1P -> -d * d;
      case INVERSE_LOGIT -> d * (1 - 2 * v);
      case SOFTPLUS -> d * logistic(-x);
      case RAMP -> 0;
      case LOG_GAMMA -> Polygamma.trigamma(x);
      case LOG_GAMMA_REMAINDER -> Polygamma.remainder2(x);
      case NORMAL_CDF -> -x * d;
      case ADD, SUBTRACT, MULTIPLY, GAMMA_CDF -> throw notUnary(operation);
    };
  }

  /** Returns the third derivative, given the first, d. */
  static double third(Operation operation, double x, double v, double d) {
    return switch (operation) {
      case RECIPROCAL -> 6 * v * v * d;
      case SQRT -> 0.75 * d / (x * x);
      case EXP, EXPM1 -> d;
      case LOG, LOG1P -> 2 * d * d * d;
      case INVERSE_LOGIT -> d * (1 - 6 * d);
      case SOFTPLUS -> d * logistic(-x) * (1 - 2 * d);
      case TANH -> d * (4 - 6 * d);
      case RAMP -> 0;
      case LOG_GAMMA -> Polygamma.tetragamma(x);
      case LOG_GAMMA_REMAINDER -> Polygamma.remainder3(x);
      case NORMAL_CDF -> (x * x - 1) * d;
      case ADD, SUBTRACT, MULTIPLY, GAMMA_CDF -> throw notUnary(operation);
    };
  }

  private static double logistic(double x) {
    return 1 / (1 + Math.exp(-x));
  }

  private static IllegalArgumentException notUnary(Operation operation) {
    return new IllegalArgumentException(operation + " has two arguments");
  }
}
