package org.otolith.bundles.logisticnormal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.otolith.api.data.Cell;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.math.Real;

/**
 * The cells of a sample that have fish.
 *
 * @param places where they lie among all its cells
 * @param pools whether each takes in the empty cells before it, and the last those after it too
 */
record FilledCells(Sample sample, int[] places, boolean pools) {
  /** A smaller proportion is what rounding leaves of 0. */
  private static final double LEAST = 1e-15;

  static FilledCells of(Sample sample, boolean pools) {
    double[] observed = sample.observed();
    return new FilledCells(
        sample,
        IntStream.range(0, observed.length).filter(i -> observed[i] > LEAST).toArray(),
        pools);
  }

  int count() {
    return places.length;
  }

  Cell cell(int i) {
    return sample.cells().get(places[i]);
  }

  double logObserved(int i) {
    return Math.log(sample.observed()[places[i]]);
  }

  Real logExpected(int i, Real[] expected) {
    int from = i == 0 ? 0 : places[i - 1] + 1;
    int to = i == places.length - 1 ? expected.length : places[i] + 1;
    return (pools ? Real.sum(Arrays.copyOfRange(expected, from, to)) : expected[places[i]]).log();
  }

  /** Returns each one's observed less expected log ratio to the last, which itself has none. */
  Real[] errors(Real[] expected) {
    int last = places.length - 1;
    Real reference = logExpected(last, expected).minus(logObserved(last));
    Real[] errors = new Real[last];
    Arrays.setAll(errors, i -> reference.minus(logExpected(i, expected)).plus(logObserved(i)));
    return errors;
  }
}
