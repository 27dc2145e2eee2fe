package org.otolith.bundles.reporthtml.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.report.Axis;

/** Numbers that belong to cells, to be split into panels and series and read off as columns. */
final class Points {
  static final int VALUE = 0;
  static final int LOWER = 1;
  static final int UPPER = 2;

  /** A second number for the cell: its bias-corrected estimate, or what was observed. */
  static final int OTHER = 3;

  /** A year or bin that the cell lacks is NaN. */
  private record Point(String group, double year, double bin, double[] numbers)
      implements Comparable<Point> {
    @Override
    public int compareTo(Point other) {
      int byYear = Double.compare(year, other.year);
      return byYear != 0 ? byYear : Double.compare(bin, other.bin);
    }
  }

  private final List<Point> points = new ArrayList<>();
  private boolean sorted = true;

  /** Returns the points under a key, starting them if need be. */
  static <K> Points under(K key, Map<K, Points> all) {
    Points found = all.get(key);
    if (found == null) {
      found = new Points();
      all.put(key, found);
    }
    return found;
  }

  /** Returns two parts of a title, either of which may be empty. */
  static String join(String first, String second) {
    return first.isEmpty() ? second : second.isEmpty() ? first : first + ", " + second;
  }

  /** Returns the fleet and sex of a cell, as far as it has them. */
  static String groupOf(Cell cell) {
    String fleet = cell.fleet();
    String sex = cell.sex();
    return join(fleet == null ? "" : fleet, sex == null ? "" : sex);
  }

  void add(Cell cell, double... numbers) {
    Integer year = cell.year();
    Double bin = cell.bin();
    double y = year == null ? Double.NaN : year;
    add(new Point(groupOf(cell), y, bin == null ? Double.NaN : bin, numbers));
  }

  int size() {
    return points.size();
  }

  boolean hasYears() {
    return !points.isEmpty() && !Double.isNaN(points.get(0).year);
  }

  boolean hasBins() {
    return !points.isEmpty() && !Double.isNaN(points.get(0).bin);
  }

  /** Returns whether a column has any finite number. */
  boolean has(int column) {
    for (Point point : points) {
      if (Double.isFinite(point.numbers[column])) {
        return true;
      }
    }
    return false;
  }

  /** Splits by fleet and sex. */
  Map<String, Points> byGroup() {
    Map<String, Points> parts = new LinkedHashMap<>();
    for (Point point : points) {
      under(point.group, parts).add(point);
    }
    return parts;
  }

  /** Splits by year in ascending order, under each as text; empty text where there is none. */
  Map<String, Points> byYear() {
    return split(true);
  }

  /** Splits by bin, as {@link #byYear} does by year. */
  Map<String, Points> byBin() {
    return split(false);
  }

  /** Returns the years. This and every other column is in order of year, and then of bin. */
  double[] years() {
    double[] years = new double[sort()];
    for (int i = 0; i < years.length; i++) {
      years[i] = points.get(i).year;
    }
    return years;
  }

  double[] bins() {
    double[] bins = new double[sort()];
    for (int i = 0; i < bins.length; i++) {
      bins[i] = points.get(i).bin;
    }
    return bins;
  }

  double[] column(int column) {
    double[] numbers = new double[sort()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = points.get(i).numbers[column];
    }
    return numbers;
  }

  /** Returns an axis with whole ticks if all the bins are whole. */
  Axis binAxis(Axis axis) {
    for (Point point : points) {
      if (point.bin % 1 > 0) {
        return axis;
      }
    }
    return axis.whole();
  }

  private Map<String, Points> split(boolean byYear) {
    Map<Double, Points> parts = new TreeMap<>();
    for (Point point : points) {
      under(byYear ? point.year : point.bin, parts).add(point);
    }
    Map<String, Points> named = new LinkedHashMap<>();
    for (Map.Entry<Double, Points> part : parts.entrySet()) {
      named.put(part.getKey().isNaN() ? "" : Row.format(part.getKey()), part.getValue());
    }
    return named;
  }

  private void add(Point point) {
    sorted &= points.isEmpty() || points.get(points.size() - 1).compareTo(point) <= 0;
    points.add(point);
  }

  private int sort() {
    if (!sorted) {
      Collections.sort(points);
      sorted = true;
    }
    return points.size();
  }
}
