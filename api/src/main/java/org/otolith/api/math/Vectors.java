package org.otolith.api.math;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Arithmetic on arrays of plain numbers. No method changes its arguments. */
public final class Vectors {
  private Vectors() {}

  /** Returns a number for each item, in order. */
  public static <T> double[] of(List<T> items, ToDoubleFunction<? super T> value) {
    return items.stream().mapToDouble(value).toArray();
  }

  /** Returns the sum of the values, 0 if there are none. */
  public static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** Returns the mean of the values, NaN if there are none. */
  public static double mean(double[] values) {
    return sum(values) / values.length;
  }

  /** Returns the sum of a[i] b[i] over the length of a. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Returns each value times a factor. */
  public static double[] times(double[] values, double factor) {
    double[] product = new double[values.length];
    Arrays.setAll(product, i -> values[i] * factor);
    return product;
  }

  /** Returns each a[i] b[i]. */
  public static double[] times(double[] a, double[] b) {
    double[] product = new double[a.length];
    Arrays.setAll(product, i -> a[i] * b[i]);
    return product;
  }

  /** Returns the proportions whose logarithms are these, up to a constant. */
  public static double[] softmax(double[] logs) {
    double largest = Arrays.stream(logs).max().orElse(0);
    double[] weights = Arrays.stream(logs).map(log -> Math.exp(log - largest)).toArray();
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }
}
