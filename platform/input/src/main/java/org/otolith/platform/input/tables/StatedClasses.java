package org.otolith.platform.input.tables;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;

/** Turns the written ends of classes, as in {@code 6+} and {@code 60-65}, into their edges. */
final class StatedClasses {
  private final TableLayout layout;
  private final RowOrder order;
  private final Findings findings;
  private final String bin;

  StatedClasses(TableLayout layout, RowOrder order, Findings findings) {
    this.layout = layout;
    this.order = order;
    this.findings = findings;
    bin = layout.keys().contains("age") ? "age" : "length";
  }

  /** Returns a row's class as a table writes it. */
  static String written(Row row, String bin) {
    double end = row.binEnd();
    double last = bin.equals("age") ? end - 1 : end;
    return row.text(bin)
        + (Double.isInfinite(end) ? "+" : last > row.number(bin) ? "-" + Row.format(last) : "");
  }

  /** Takes rows whose {@link Row#binEnd} is still as it was written. Only observations keep one. */
  List<Row> settle(List<Row> rows) {
    if (rows.stream().allMatch(row -> Double.isNaN(row.binEnd()))) {
      return rows;
    }
    if (!TableLayout.OBSERVATIONS.contains(layout)) {
      checkPlusGroupsAreLast(rows);
      return rows.stream().map(row -> row.withBinEnd(Double.NaN)).toList();
    }
    Map<List<String>, List<Row>> samples = new LinkedHashMap<>();
    for (Row row : rows) {
      if (row.has(bin) && layout.valueColumn(row).isPresent()) {
        samples.computeIfAbsent(order.sample(row, true), same -> new ArrayList<>()).add(row);
      }
    }
    Map<String, Double> gapOfFleet = new HashMap<>();
    for (List<Row> sample : samples.values()) {
      sample.sort(Comparator.comparingDouble(row -> row.number(bin)));
      check(sample);
      gapOfFleet.merge(sample.get(0).text("fleet"), leastGap(sample), Math::min);
    }
    IdentityHashMap<Row, Double> ends = new IdentityHashMap<>();
    for (List<Row> sample : samples.values()) {
      double own = leastGap(sample);
      double usual = gapOfFleet.getOrDefault(sample.get(0).text("fleet"), own);
      for (Row row : sample) {
        ends.put(row, end(row, own, usual));
      }
    }
    return rows.stream().map(row -> row.withBinEnd(ends.getOrDefault(row, Double.NaN))).toList();
  }

  /**
   * Ages are inclusive. Lengths may be {@code 60-65}, {@code 60-65.9} or {@code 60-66} before 66,
   * which neighbouring classes show: the sample's own, or else the fleet's.
   */
  private double end(Row row, double ownGap, double usualGap) {
    double upper = row.binEnd();
    if (bin.equals("age") || !Double.isFinite(upper)) {
      return upper + 1;
    }
    double width = upper - row.number(bin);
    double gap = ownGap < width ? ownGap : usualGap;
    return gap <= Math.max(width, 1) ? decimalSum(upper, gap) : Double.NaN;
  }

  private double leastGap(List<Row> sample) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 1; i < sample.size(); i++) {
      double upper = sample.get(i - 1).binEnd();
      if (Double.isFinite(upper)) {
        least = Math.min(least, decimalSum(sample.get(i).number(bin), -upper));
      }
    }
    return least;
  }

  private static double decimalSum(double a, double b) {
    return BigDecimal.valueOf(a).add(BigDecimal.valueOf(b)).doubleValue();
  }

  private void check(List<Row> sample) {
    for (int i = 0; i < sample.size(); i++) {
      Row row = sample.get(i);
      double upper = row.binEnd();
      if (Double.isNaN(upper)) {
        continue;
      }
      boolean plus = Double.isInfinite(upper);
      String name = bin + " " + row.text(bin) + (plus ? "+" : "-" + Row.format(upper));
      Row next = i + 1 < sample.size() ? sample.get(i + 1) : row;
      double start = next.number(bin);
      if (upper < row.number(bin) || (bin.equals("age") && !plus && upper % 1 != 0)) {
        findings.problem(row.location(), name + " is not a range of " + bin + "s");
      } else if (start > row.number(bin) && (bin.equals("age") ? start <= upper : start < upper)) {
        findings.problem(
            row.location(),
            (name + (plus ? " is a plus group" : " is one class") + ", but line ")
                + (next.location().line() + " has " + bin + " " + next.text(bin))
                + " for the same year and fleet; pool them, or leave that cell empty");
      }
    }
  }

  /** Elsewhere a plus group loses its sign, so it must be the last bin to keep its meaning. */
  private void checkPlusGroupsAreLast(List<Row> rows) {
    Map<Cell, Double> last = new HashMap<>();
    rows.forEach(row -> last.merge(series(row), row.number(bin, 0), Math::max));
    for (Row row : rows) {
      double highest = last.getOrDefault(series(row), 0.0);
      if (Double.isInfinite(row.binEnd()) && row.number(bin) < highest) {
        findings.problem(
            row.location(),
            (bin + " " + row.text(bin) + "+ is a plus group, but other rows go on to ")
                + Row.format(highest)
                + ("; give each " + bin + " up to that a row of its own"));
      }
    }
  }

  private static Cell series(Row row) {
    return Cell.ALL.withFleet(row.cell().fleet()).withSex(row.cell().sex());
  }
}
