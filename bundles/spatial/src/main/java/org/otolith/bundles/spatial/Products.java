package org.otolith.bundles.spatial;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Arithmetic over ages or cells. */
final class Products {
  private Products() {}

  static double[] of(int length, IntToDoubleFunction element) {
    double[] vector = new double[length];
    Arrays.setAll(vector, element);
    return vector;
  }

  /** Adds a multiple of a vector to a total. */
  static void add(double[] total, double multiple, double[] vector) {
    for (int i = 0; i < total.length; i++) {
      total[i] += multiple * vector[i];
    }
  }

  /** Returns the sum over ages of numbers x an amount per fish, in each cell. */
  static double[] overAges(double[][] numbers, IntToDoubleFunction perFish) {
    double[] total = new double[numbers[0].length];
    for (int age = 0; age < numbers.length; age++) {
      add(total, perFish.applyAsDouble(age), numbers[age]);
    }
    return total;
  }

  /** Returns the product of some row vectors and a matrix, which is read from memory only once. */
  static double[][] times(double[][] vectors, double[][] matrix) {
    double[][] products = new double[vectors.length][matrix[0].length];
    int row = 0;
    for (; row + 4 <= matrix.length; row += 4) {
      for (int v = 0; v < vectors.length; v++) {
        addFourRows(products[v], vectors[v], matrix, row);
      }
    }
    for (; row < matrix.length; row++) {
      for (int v = 0; v < vectors.length; v++) {
        add(products[v], vectors[v][row], matrix[row]);
      }
    }
    return products;
  }

  /** Four is as many as HotSpot will still turn into vector instructions. */
  private static void addFourRows(double[] total, double[] multiples, double[][] matrix, int row) {
    double a = multiples[row];
    double b = multiples[row + 1];
    double c = multiples[row + 2];
    double d = multiples[row + 3];
    if (a == 0 && b == 0 && c == 0 && d == 0) {
      return;
    }
    double[] p = matrix[row];
    double[] q = matrix[row + 1];
    double[] r = matrix[row + 2];
    double[] s = matrix[row + 3];
    for (int i = 0; i < total.length; i++) {
      total[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
    }
  }
}
