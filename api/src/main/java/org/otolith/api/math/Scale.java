package org.otolith.api.math;

/** The scale on which a number is unbounded: where it is estimated and its interval is drawn. */
public enum Scale {
  /** Any number, as it is. */
  IDENTITY,
  /** A positive number, by its logarithm. */
  LOG,
  /** A number between 0 and 1, by its logit. */
  LOGIT,
  /** A number between -1 and 1, by its inverse hyperbolic tangent. */
  ATANH;

  /** Returns a natural value on this scale: infinite at the end of the range, NaN beyond it. */
  public double link(double natural) {
    return link(Real.of(natural)).value();
  }

  /** Returns a natural value on this scale. */
  public Real link(Real natural) {
    return switch (this) {
      case IDENTITY -> natural;
      case LOG -> natural.log();
      case LOGIT -> natural.log().minus(natural.negate().log1p());
      case ATANH -> natural.log1p().minus(natural.negate().log1p()).times(0.5);
    };
  }

  /** Returns the natural value of a number on this scale. */
  public double natural(double link) {
    return natural(Real.of(link)).value();
  }

  /** Returns the natural value of a number on this scale. */
  public Real natural(Real link) {
    return switch (this) {
      case IDENTITY -> link;
      case LOG -> link.exp();
      case LOGIT -> link.inverseLogit();
      case ATANH -> link.tanh();
    };
  }

  /** Returns d natural / d link at a natural value. */
  public Real slope(Real natural) {
    return switch (this) {
      case IDENTITY -> Real.ONE;
      case LOG -> natural;
      case LOGIT -> natural.times(natural.complement());
      case ATANH -> natural.square().complement();
    };
  }
}
