package org.otolith.api.math;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A number that the engine can differentiate. Write arithmetic on it and every derivative follows.
 *
 * <p>A model is recorded once and replayed at other parameter values, so no branch may depend on
 * {@link #value()} of a number that is not {@linkplain #isConstant() constant}. Use {@link #max},
 * {@link #min} or {@link #abs} instead. Arithmetic on constants is plain arithmetic and records
 * nothing, so the same code serves for simulation.
 */
public final class Real {
  /** The constant 0. */
  public static final Real ZERO = new Real(null, -1, 0);

  /** The constant 1. */
  public static final Real ONE = of(1);

  private final @Nullable Recorder recorder;
  private final int node;
  private final double value;

  private Real(@Nullable Recorder recorder, int node, double value) {
    this.recorder = recorder;
    this.node = node;
    this.value = value;
  }

  /** Returns a constant. */
  public static Real of(double value) {
    return value == 0 ? ZERO : new Real(null, -1, value);
  }

  /** Returns constants. */
  public static Real[] of(double[] values) {
    Real[] constants = new Real[values.length];
    Arrays.setAll(constants, i -> of(values[i]));
    return constants;
  }

  /** Returns the number at a recorder's node. For the engine: plugins are handed their numbers. */
  public static Real recorded(Recorder recorder, int node, double value) {
    return new Real(recorder, node, value);
  }

  /** Returns the sum of the terms, 0 if there are none. */
  public static Real sum(Real... terms) {
    Real sum = ZERO;
    for (Real term : terms) {
      sum = sum.plus(term);
    }
    return sum;
  }

  /** Returns the sum of a[i] b[i]. */
  public static Real dot(Real[] a, Real[] b) {
    if (a.length != b.length) {
      throw new IllegalArgumentException("lengths differ: " + a.length + " and " + b.length);
    }
    Real sum = ZERO;
    for (int i = 0; i < a.length; i++) {
      sum = sum.plus(a[i].times(b[i]));
    }
    return sum;
  }

  /** Returns the sum of a[i] weights[i]. */
  public static Real dot(Real[] a, double[] weights) {
    return dot(a, of(weights));
  }

  /** Returns the {@link #value()} of each number. */
  public static double[] values(Real[] numbers) {
    double[] values = new double[numbers.length];
    Arrays.setAll(values, i -> numbers[i].value);
    return values;
  }

  /** Returns the value; while a model is recorded, that at the starting parameters. */
  public double value() {
    return value;
  }

  /** Returns whether this depends on nothing that can change after recording. */
  public boolean isConstant() {
    return recorder == null;
  }

  /**
   * Returns whether this was given as 0, or is a product of such a 0. It is safe to branch on that,
   * as it is never true of a result that merely came out as 0.
   */
  public boolean isZero() {
    return this == ZERO;
  }

  /** For the engine: returns this number's node on a recorder, which stores a constant. */
  public int nodeOn(Recorder target) {
    if (recorder == null) {
      return target.constant(value);
    }
    if (recorder != target) {
      throw new IllegalStateException("a Real was kept from another recording of a model");
    }
    return node;
  }

  /** Returns x + other. */
  public Real plus(Real other) {
    return isZero() ? other : other.isZero() ? this : apply(Operation.ADD, other);
  }

  /** Returns x + other. */
  public Real plus(double other) {
    return plus(of(other));
  }

  /** Returns x - other. */
  public Real minus(Real other) {
    return other.isZero() ? this : apply(Operation.SUBTRACT, other);
  }

  /** Returns x - other. */
  public Real minus(double other) {
    return minus(of(other));
  }

  /** Returns the product. The constant 0 times anything is 0, so that 0 ln 0 = 0. */
  public Real times(Real other) {
    if (isZero() || other.isZero()) {
      return ZERO;
    }
    return isOne() ? other : other.isOne() ? this : apply(Operation.MULTIPLY, other);
  }

  /** Returns x times a constant. */
  public Real times(double other) {
    return times(of(other));
  }

  /** Returns x / other. */
  public Real dividedBy(Real other) {
    return times(other.reciprocal());
  }

  /** Returns x / other. */
  public Real dividedBy(double other) {
    return dividedBy(of(other));
  }

  /** Returns -x. */
  public Real negate() {
    return times(-1);
  }

  /** Returns 1 - x. */
  public Real complement() {
    return ONE.minus(this);
  }

  /** Returns 1 / x. */
  public Real reciprocal() {
    return apply(Operation.RECIPROCAL);
  }

  /** Returns x times x. */
  public Real square() {
    return times(this);
  }

  /** Returns the square root, for x &ge; 0. */
  public Real sqrt() {
    return apply(Operation.SQRT);
  }

  /** Returns x to a power, for x &gt; 0. Whole powers up to 4 in size take any x. */
  public Real pow(double exponent) {
    if (exponent != Math.rint(exponent) || Math.abs(exponent) > 4) {
      return log().times(exponent).exp();
    }
    Real power = ONE;
    for (int i = 0; i < Math.abs(exponent); i++) {
      power = power.times(this);
    }
    return exponent < 0 ? power.reciprocal() : power;
  }

  /** Returns x to a power, for x &gt; 0. */
  public Real pow(Real exponent) {
    return isZero() ? ZERO : log().times(exponent).exp();
  }

  /** Returns e to the power x. */
  public Real exp() {
    return apply(Operation.EXP);
  }

  /** Returns exp(x) - 1, accurately near 0. */
  public Real expm1() {
    return apply(Operation.EXPM1);
  }

  /** Returns the natural logarithm, for x &gt; 0. */
  public Real log() {
    return apply(Operation.LOG);
  }

  /** Returns ln(1 + x), accurately near 0. */
  public Real log1p() {
    return apply(Operation.LOG1P);
  }

  /** Returns 1 / (1 + exp(-x)). */
  public Real inverseLogit() {
    return apply(Operation.INVERSE_LOGIT);
  }

  /** Returns ln(1 + exp(x)), without overflow. */
  public Real softplus() {
    return apply(Operation.SOFTPLUS);
  }

  /** Returns the hyperbolic tangent. */
  public Real tanh() {
    return apply(Operation.TANH);
  }

  /** Returns ln Gamma(x), for x &gt; 0. */
  public Real logGamma() {
    return apply(Operation.LOG_GAMMA);
  }

  /** Returns {@link Special#logGammaRemainder}, with which large log-gammas cancel exactly. */
  public Real logGammaRemainder() {
    return apply(Operation.LOG_GAMMA_REMAINDER);
  }

  /** Returns the standard normal distribution function. */
  public Real normalCdf() {
    return apply(Operation.NORMAL_CDF);
  }

  /** Returns the probability that a gamma variate of this shape and rate 1 is below x. */
  public Real gammaCdf(Real shape) {
    return isZero() ? ZERO : apply(Operation.GAMMA_CDF, shape);
  }

  /** Returns the larger number. At a tie the derivative is that of {@code other}. */
  public Real max(Real other) {
    return other.plus(minus(other).apply(Operation.RAMP));
  }

  /** Returns the smaller number. At a tie the derivative is that of {@code other}. */
  public Real min(Real other) {
    return other.minus(other.minus(this).apply(Operation.RAMP));
  }

  /** Returns the absolute value. */
  public Real abs() {
    return max(negate());
  }

  /** Returns minus the log of the normal density at x, with all its constants. */
  public Real normalNll(Real mean, Real sd) {
    Real logConstant = sd.log().plus(Special.HALF_LOG_TWO_PI);
    return minus(mean).square().times(sd.square().reciprocal().times(0.5)).plus(logConstant);
  }

  @Override
  public String toString() {
    return Double.toString(value);
  }

  private boolean isOne() {
    return recorder == null && value == 1;
  }

  private Real apply(Operation operation) {
    double result = operation.apply(value, 0);
    return new Real(
        recorder, recorder == null ? -1 : recorder.append(operation, node, node), result);
  }

  private Real apply(Operation operation, Real other) {
    double result = operation.apply(value, other.value);
    Recorder target = recorder != null ? recorder : other.recorder;
    return target == null
        ? new Real(null, -1, result)
        : new Real(target, target.append(operation, nodeOn(target), other.nodeOn(target)), result);
  }
}
