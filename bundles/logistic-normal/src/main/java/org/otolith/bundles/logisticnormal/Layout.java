package org.otolith.bundles.logisticnormal;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.otolith.api.data.Cell;

/**
 * Where a sample's cells lie along the correlated series. Each sex has a series of its own.
 *
 * @param runs for each cell, the number of its sex
 * @param positions for each cell, the rank of its bin among all the bins that were ever sampled
 */
record Layout(int[] runs, int[] positions) {
  static Layout of(List<Cell> cells, List<Double> bins) {
    int[] runs = new int[cells.size()];
    for (int i = 1; i < runs.length; i++) {
      boolean sameSex = Objects.equals(cells.get(i).sex(), cells.get(i - 1).sex());
      runs[i] = runs[i - 1] + (sameSex ? 0 : 1);
    }
    return new Layout(runs, cells.stream().mapToInt(cell -> bins.indexOf(cell.bin())).toArray());
  }

  int size() {
    return runs.length;
  }

  /** Returns how many bins a cell lies beyond the one before it; 0 for the first of a sex. */
  int advance(int cell) {
    return cell > 0 && runs[cell] == runs[cell - 1] ? positions[cell] - positions[cell - 1] : 0;
  }

  /** Returns the cells' correlation matrix. */
  double[][] correlations(Autocorrelation series) {
    double[] rho = series.upTo(Arrays.stream(positions).max().orElse(0));
    double[][] matrix = new double[size()][size()];
    for (int i = 0; i < size(); i++) {
      for (int j = 0; j < size(); j++) {
        matrix[i][j] = runs[i] == runs[j] ? rho[Math.abs(positions[i] - positions[j])] : 0;
      }
    }
    return matrix;
  }
}
