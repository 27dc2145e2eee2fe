package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.math.Real;

/**
 * States each of a year's lognormal errors given those of the younger ages. Densities, residuals
 * and simulation then go row by row, as they do for independent errors.
 */
final class CorrelatedErrors {
  /**
   * One row's error, in units of its spread: the sum of weight x innovation.
   *
   * @param earlier the places of the rows before it, among the series' own
   * @param weights of their innovations, and last of its own
   */
  record Link(List<Integer> earlier, Real[] weights) {
    static final Link NONE = new Link(List.of(), new Real[] {Real.ONE});

    Real own() {
      return weights[earlier.size()];
    }

    /** Returns the error that the earlier rows' innovations lead one to expect. */
    Real expected(IntFunction<Real> innovations) {
      Real sum = Real.ZERO;
      for (int i = 0; i < earlier.size(); i++) {
        sum = sum.plus(weights[i].times(innovations.apply(earlier.get(i))));
      }
      return sum;
    }
  }

  private CorrelatedErrors() {}

  /** Returns a link for each of some rows, to those before it of the same year and sex. */
  static List<Link> links(SeriesErrors errors, List<Row> rows) {
    List<Link> links = new ArrayList<>(Collections.nCopies(rows.size(), Link.NONE));
    if (!errors.areCorrelated()) {
      return links;
    }
    Map<Cell, List<Integer>> together = new LinkedHashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      if (rows.get(i).has("age")) {
        together
            .computeIfAbsent(
                Cell.ofYear(rows.get(i).year()).withSex(rows.get(i).cell().sex()),
                cell -> new ArrayList<>())
            .add(i);
      }
    }
    Map<Object, Real[][]> factors = new HashMap<>();
    for (List<Integer> places : together.values()) {
      List<Row> seen = places.stream().map(rows::get).toList();
      Real[][] factor = factors.computeIfAbsent(errors.pattern(seen), same -> factor(errors, seen));
      for (int i = 0; i < places.size(); i++) {
        links.set(places.get(i), new Link(places.subList(0, i), factor[i]));
      }
    }
    return links;
  }

  /** Returns the rows of the lower Cholesky factor of the correlations of some rows. */
  private static Real[][] factor(SeriesErrors errors, List<Row> some) {
    Real[][] lower = new Real[some.size()][];
    for (int row = 0; row < lower.length; row++) {
      lower[row] = new Real[row + 1];
      for (int column = 0; column <= row; column++) {
        Real whole = column < row ? errors.correlation(some.get(row), some.get(column)) : Real.ONE;
        Real rest =
            whole.minus(
                Real.dot(Arrays.copyOf(lower[row], column), Arrays.copyOf(lower[column], column)));
        lower[row][column] = column < row ? rest.dividedBy(lower[column][column]) : rest.sqrt();
      }
    }
    return lower;
  }
}
