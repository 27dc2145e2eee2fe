package org.otolith.platform.engine.tape;

import java.util.Arrays;

/**
 * Sums weighted rows into another, four at a time. Rows are short, so starting a loop and storing
 * its result cost more than its arithmetic.
 */
final class RowSum {
  private final double[][] rows = new double[4][];
  private final double[] weights = new double[4];
  private double[] target = {};
  private int length;
  private int waiting;
  private boolean begun;

  /** Starts a sum that will replace the first entries of a row. */
  void begin(double[] into, int entries) {
    target = into;
    length = entries;
    begun = false;
  }

  void add(double weight, double[] row) {
    weights[waiting] = weight;
    rows[waiting++] = row;
    if (waiting == 4) {
      if (!begun) {
        Arrays.fill(target, 0, length, 0);
      }
      Kernels.add(weights, rows, target, length);
      waiting = 0;
      begun = true;
    }
  }

  void end() {
    int k = 0;
    if (!begun) {
      k = Math.min(waiting, 2);
      switch (k) {
        case 0 -> Arrays.fill(target, 0, length, 0);
        case 1 -> Kernels.scale(weights[0], rows[0], target, length);
        default -> Kernels.combine(weights[0], rows[0], weights[1], rows[1], target, length);
      }
    }
    if (k + 1 < waiting) {
      Kernels.add(weights[k], rows[k], weights[k + 1], rows[k + 1], target, length);
      k += 2;
    }
    if (k < waiting) {
      Kernels.add(weights[k], rows[k], target, 0, length);
    }
    waiting = 0;
  }
}
