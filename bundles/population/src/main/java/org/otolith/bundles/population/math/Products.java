package org.otolith.bundles.population.math;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.math.Real;

/** Products of arrays, each worked out once: years that share their arrays share the result. */
public final class Products {
  private final Map<List<Object>, Real[]> known = new HashMap<>();

  public Real[] times(Real[] a, Real[] b) {
    return known.computeIfAbsent(List.of(a, b), key -> Reals.times(a, b));
  }

  /** Returns the matrix times the column vector. */
  public Real[] times(Real[][] matrix, Real[] column) {
    return known.computeIfAbsent(
        List.of(matrix, column),
        key -> Reals.of(matrix.length, row -> Real.dot(matrix[row], column)));
  }

  /** Returns 1 less each value. */
  public Real[] complement(Real[] a) {
    return known.computeIfAbsent(
        List.of((Object) a), key -> Reals.of(a.length, i -> a[i].complement()));
  }

  /** Returns each a over b. The constant only keeps 0 / 0 from being asked for. */
  public Real[] ratio(Real[] a, Real[] b) {
    return known.computeIfAbsent(
        List.of(a, b, "ratio"), key -> Reals.of(a.length, i -> a[i].dividedBy(b[i].plus(1e-30))));
  }
}
