package org.otolith.platform.engine.tape;

import java.util.Arrays;

/**
 * Sums weighted rows of a matrix into another, up to four at a time. Rows are short, so starting a
 * loop and storing its result cost more than its arithmetic.
 */
final class RowSum {
  private final double[][] matrix;

  // Rows are noted by number, since storing a reference costs as much as adding a short row.
  private final int[] rows;
  private final double[] weights;

  RowSum(double[][] matrix, int mostTerms) {
    this.matrix = matrix;
    rows = new int[mostTerms];
    weights = new double[mostTerms];
  }

  /** Notes the term that follows some others, and returns how many there now are. */
  int note(int terms, double weight, int row) {
    weights[terms] = weight;
    rows[terms] = row;
    return terms + 1;
  }

  /** Replaces the first entries of a row by the sum of the terms noted. */
  void store(int terms, double[] target, int length) {
    if (terms == 0) {
      Arrays.fill(target, 0, length, 0);
    } else if (terms == 1) {
      Kernels.scale(weights[0], row(0), target, length);
    } else {
      Kernels.combine(weights[0], row(0), weights[1], row(1), target, length);
      if (terms > 2) {
        addRest(terms, target, length);
      }
    }
  }

  private void addRest(int terms, double[] target, int length) {
    int k = 2;
    for (; k + 3 < terms; k += 4) {
      addFour(k, target, length);
    }
    if (k + 1 < terms) {
      Kernels.add(weights[k], row(k), weights[k + 1], row(k + 1), target, length);
      k += 2;
    }
    if (k < terms) {
      Kernels.add(weights[k], row(k), target, 0, length);
    }
  }

  private void addFour(int k, double[] target, int length) {
    double a = weights[k];
    double b = weights[k + 1];
    double c = weights[k + 2];
    double d = weights[k + 3];
    double[] p = row(k);
    double[] q = row(k + 1);
    double[] r = row(k + 2);
    double[] s = row(k + 3);
    for (int i = 0; i < length; i++) {
      target[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
    }
  }

  private double[] row(int term) {
    return matrix[rows[term]];
  }
}
