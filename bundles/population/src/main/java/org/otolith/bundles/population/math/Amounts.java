package org.otolith.bundles.population.math;

import java.util.function.IntFunction;
import org.otolith.api.math.Real;
import org.otolith.api.math.Vectors;

/**
 * A number for each cell, be it recorded or plain. The year is written once on these, and runs as
 * fast as arrays do when all its numbers are plain. Immutable.
 */
public final class Amounts {
  private static final double[] RECORDED = {};
  private static final Real[] PLAIN = {};

  private final double[] plain;
  private final Real[] reals;
  private final boolean zero;

  private Amounts(double[] plain, Real[] reals, boolean zero) {
    this.plain = plain;
    this.reals = reals;
    this.zero = zero;
  }

  /** Takes over an array. */
  public static Amounts of(Real[] values) {
    boolean zero = true;
    for (int i = 0; i < values.length && zero; i++) {
      zero = values[i].isZero();
    }
    return zero ? zeros(values.length) : new Amounts(RECORDED, values, false);
  }

  /** Takes over an array. */
  public static Amounts of(double[] values) {
    return new Amounts(values, PLAIN, false);
  }

  public static Amounts zeros(int size) {
    return new Amounts(new double[size], PLAIN, true);
  }

  public int size() {
    return isPlain() ? plain.length : reals.length;
  }

  public boolean isPlain() {
    return reals.length == 0;
  }

  /** Returns whether every cell was given as 0, in the sense of {@link Real#isZero}. */
  public boolean isZero() {
    return zero;
  }

  public Real at(int cell) {
    return isPlain() ? Real.of(plain[cell]) : reals[cell];
  }

  /** Returns the values, which the caller must not change. */
  public double[] values() {
    return isPlain() ? plain : Real.values(reals);
  }

  /** Returns the present values, which keep nothing of a recording. */
  public Amounts plain() {
    return isPlain() ? this : of(values());
  }

  public Amounts plus(Amounts other) {
    if (zero || other.zero) {
      return zero ? other : this;
    } else if (!isPlain() || !other.isPlain()) {
      return each(i -> at(i).plus(other.at(i)));
    }
    double[] sum = new double[plain.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = plain[i] + other.plain[i];
    }
    return of(sum);
  }

  public Amounts minus(Amounts other) {
    if (other.zero) {
      return this;
    } else if (!isPlain() || !other.isPlain()) {
      return each(i -> at(i).minus(other.at(i)));
    }
    double[] difference = new double[plain.length];
    for (int i = 0; i < difference.length; i++) {
      difference[i] = plain[i] - other.plain[i];
    }
    return of(difference);
  }

  public Amounts times(Amounts other) {
    if (zero || other.zero) {
      return zero ? this : other;
    }
    return isPlain() && other.isPlain()
        ? of(Vectors.times(plain, other.plain))
        : each(i -> at(i).times(other.at(i)));
  }

  public Amounts times(Real factor) {
    if (zero || (factor.isConstant() && factor.value() == 1)) {
      return this;
    } else if (factor.isZero()) {
      return zeros(size());
    } else if (!isPlain() || !factor.isConstant()) {
      return each(i -> at(i).times(factor));
    }
    double by = factor.value();
    double[] product = new double[plain.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = plain[i] * by;
    }
    return of(product);
  }

  /** Returns each value over the other's, or a fallback's where that is 0. */
  public Amounts over(Amounts other, Amounts fallback) {
    if (!isPlain() || !other.isPlain() || !fallback.isPlain()) {
      return each(i -> other.at(i).isZero() ? fallback.at(i) : at(i).dividedBy(other.at(i)));
    }
    double[] ratio = new double[plain.length];
    for (int i = 0; i < ratio.length; i++) {
      ratio[i] = other.plain[i] == 0 ? fallback.plain[i] : plain[i] / other.plain[i];
    }
    return of(ratio);
  }

  /** Returns each value times the exponential of the other's. */
  public Amounts timesExp(Amounts logs) {
    if (zero || logs.zero) {
      return this;
    } else if (!isPlain() || !logs.isPlain()) {
      return each(i -> at(i).isZero() ? Real.ZERO : at(i).times(logs.at(i).exp()));
    }
    double[] product = new double[plain.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = plain[i] == 0 ? 0 : plain[i] * Math.exp(logs.plain[i]);
    }
    return of(product);
  }

  public Real dot(Amounts other) {
    if (isPlain() && other.isPlain()) {
      return Real.of(Vectors.dot(plain, other.plain));
    }
    Real sum = Real.ZERO;
    for (int i = 0; i < size(); i++) {
      sum = sum.plus(at(i).times(other.at(i)));
    }
    return sum;
  }

  public Real sum() {
    return isPlain() ? Real.of(Vectors.sum(plain)) : Real.sum(reals);
  }

  private Amounts each(IntFunction<Real> value) {
    return of(Reals.of(size(), value));
  }
}
