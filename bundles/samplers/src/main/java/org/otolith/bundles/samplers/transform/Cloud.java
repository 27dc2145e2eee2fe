package org.otolith.bundles.samplers.transform;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.otolith.api.sampling.Target;

/**
 * Draws from a target, with the gradient of the log density at each.
 *
 * @param positions by draw, then coordinate; so are the scores
 */
public record Cloud(double[][] positions, double[][] scores) {
  int size() {
    return positions.length;
  }

  int dimension() {
    return positions[0].length;
  }

  /** Returns the same draws in a transform's variables. */
  Cloud in(Transform transform) {
    Cloud moved = new Cloud(new double[size()][], new double[size()][dimension()]);
    double[] known = new double[dimension()];
    Target transformed =
        transform.over(
            (x, gradient) -> {
              System.arraycopy(known, 0, gradient, 0, known.length);
              return 0;
            });
    for (int k = 0; k < size(); k++) {
      System.arraycopy(scores[k], 0, known, 0, known.length);
      moved.positions[k] = transform.fromTarget(positions[k]);
      transformed.logDensity(moved.positions[k], moved.scores[k]);
    }
    return moved;
  }

  /** Returns each coordinate's SD over that of its residual from a regression on all the others. */
  double[] tightness() {
    double[][] scatter = Matrices.gram(centred(positions));
    double[][] inverse = Matrices.inverse(scatter);
    return IntStream.range(0, dimension())
        .mapToDouble(i -> Math.sqrt(scatter[i][i] * inverse[i][i]))
        .toArray();
  }

  static double[] column(double[][] rows, int i) {
    return Arrays.stream(rows).mapToDouble(row -> row[i]).toArray();
  }

  static double mean(double[] values) {
    return Arrays.stream(values).sum() / values.length;
  }

  static double sd(double[] values) {
    double mean = mean(values);
    return Math.sqrt(Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / values.length);
  }

  /** Returns the rows less their mean. */
  static double[][] centred(double[][] rows) {
    double[] sum = new double[rows[0].length];
    for (double[] row : rows) {
      Matrices.add(1, row, sum, 0, sum.length);
    }
    return Arrays.stream(rows)
        .map(row -> Matrices.plus(row, -1.0 / rows.length, sum))
        .toArray(double[][]::new);
  }
}
