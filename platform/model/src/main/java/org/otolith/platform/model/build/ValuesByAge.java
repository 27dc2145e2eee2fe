package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.result.Assumption.Kind;

/** Gives catches or index values the ages that they hold, and brings them within a model's. */
final class ValuesByAge {
  private final SeriesRows series;
  private final double firstAge;
  private final double plusGroup;

  private ValuesByAge(SeriesRows series, double firstAge, double plusGroup) {
    this.series = series;
    this.firstAge = firstAge;
    this.plusGroup = plusGroup;
  }

  /** Leaves out the rows below an age, and sums those that reach another age. */
  static void confine(SeriesRows series, double firstAge, double plusGroup) {
    ValuesByAge values = new ValuesByAge(series, firstAge, plusGroup);
    List<Row> confined = values.confined(values.ends());
    series.rows.clear();
    series.rows.addAll(confined);
  }

  /** Returns the end of each row that holds more ages than it says. */
  private Map<Row, Double> ends() {
    NavigableSet<Double> ages = new TreeSet<>(Set.of(plusGroup));
    for (double age = firstAge; age < plusGroup && ages.size() <= 1000; age++) {
      ages.add(age);
    }
    SeriesClasses classes = new SeriesClasses(series, ages);
    Set<Cell> missing = new HashSet<>();
    series.empty.forEach(row -> missing.add(row.cell()));
    // Every age is caught, but an index may well be of chosen ones.
    boolean grouped = series.layout.equals(TableLayout.CATCH);
    Map<Row, Double> ends = new HashMap<>();
    for (Era era : classes.eras()) {
      List<Row> wide = new ArrayList<>(era.wideRows());
      wide.removeIf(row -> missing.contains(row.cell().withBin(Listing.start(row) + 1)));
      for (Row row : grouped ? wide : List.<Row>of()) {
        ends.put(row, Objects.requireNonNull(era.edges().higher(Listing.start(row))));
      }
      series.assume(
          Kind.INTERPRETED,
          wide,
          grouped
              ? "are taken to hold every age up to the next row's"
              : "are taken to hold one age each, although the next age has no row",
          series.file(),
          "Write a group of ages as a range, such as 6-7, and an unknown value as a row with an"
              + " empty cell.",
          true);
      for (Listing listing :
          classes.eras().size() > 1 && classes.hasPlusGroup()
              ? era.listings()
              : List.<Listing>of()) {
        listing.rows.stream()
            .filter(row -> Listing.start(row) == era.edges().last())
            .forEach(row -> ends.put(row, Double.POSITIVE_INFINITY));
      }
    }
    for (Row row : series.rows) {
      if (classes.isLast(row) && classes.hasPlusGroup()) {
        ends.put(row, Double.POSITIVE_INFINITY);
      }
    }
    return ends;
  }

  private List<Row> confined(Map<Row, Double> ends) {
    List<Row> young = new ArrayList<>();
    Map<Cell, List<Row>> byCell = new LinkedHashMap<>();
    for (Row row : series.rows) {
      double age = row.number("age", Double.NaN);
      if (age < firstAge) {
        series.ledger.usage.leaveOut(row, "the model has no such age, length or sex");
        young.add(row);
      } else {
        boolean oldest = age > plusGroup || ends.getOrDefault(row, row.binEnd()) > plusGroup;
        byCell
            .computeIfAbsent(
                oldest ? row.cell().withBin(plusGroup) : row.cell(), each -> new ArrayList<>())
            .add(row);
      }
    }
    List<Row> rows = new ArrayList<>();
    List<Row> old = new ArrayList<>();
    for (List<Row> group : byCell.values()) {
      Row first = group.get(0);
      if (group.size() > 1 || first.number("age", 0) > plusGroup) {
        group.stream().filter(row -> row.number("age") > plusGroup).forEach(old::add);
        rows.add(sum(group));
      } else if (ends.containsKey(first)) {
        rows.add(series.standFor(first.withBinEnd(ends.getOrDefault(first, Double.NaN)), group));
      } else {
        rows.add(first);
      }
    }
    String key = series.binsKey();
    String remedy = "The model's ages are those of " + key + ", or else of biology.csv.";
    boolean fish = young.stream().anyMatch(row -> series.value(row) > 0);
    series.assume(
        Kind.DROPPED,
        young,
        "are below the model's first age, and are left out",
        key,
        remedy,
        fish);
    boolean asked = series.ledger.blueprint.settings().child("population").keys().contains("ages");
    series.assume(
        Kind.POOLED,
        old,
        "are above the model's plus group, and are added to it",
        key,
        remedy,
        !asked);
    return rows;
  }

  /** The sum takes its other cells, such as the CV, from its largest part. */
  private Row sum(List<Row> group) {
    group.sort(Comparator.comparingDouble(Listing::start));
    double age = Math.min(plusGroup, Listing.start(group.get(0)));
    Row largest = Collections.max(group, Comparator.comparingDouble(series::value));
    double total = group.stream().mapToDouble(series::value).sum();
    Row sum =
        largest.with("age", age).with(series.layout.valueColumn(largest).orElseThrow(), total);
    return series.standFor(age < plusGroup ? sum.withBinEnd(Double.POSITIVE_INFINITY) : sum, group);
  }
}
