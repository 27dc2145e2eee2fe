package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.otolith.api.data.Row;

/**
 * The ages or lengths that a series lists in one year, with about how many fish were seen in each.
 * Those numbers tell a class that is absent for want of fish from one that was not in use.
 */
final class Listing {
  /**
   * However large a sample's least share, it is taken to be of this many fish if it does not say.
   */
  private static final double FEWEST = 50;

  private static final double MOST = 1000;

  final int year;
  final List<Row> rows;

  /** The lower edges, ascending. */
  final double[] edges;

  final double[] fish;

  /** The end of each class where the table states it, and otherwise NaN. */
  final double[] ends;

  private Listing(SeriesRows series, List<Row> rows, double fishPerAmount) {
    this.rows = rows;
    year = rows.get(0).year();
    NavigableSet<Double> listed = new TreeSet<>();
    for (Row row : rows) {
      listed.add(start(row));
    }
    edges = listed.stream().mapToDouble(edge -> edge).toArray();
    fish = new double[edges.length];
    ends = new double[edges.length];
    Arrays.fill(ends, Double.NaN);
    for (Row row : rows) {
      int place = Arrays.binarySearch(edges, start(row));
      fish[place] += series.value(row) * fishPerAmount;
      ends[place] = Double.isNaN(row.binEnd()) ? ends[place] : row.binEnd();
    }
  }

  /** Returns a listing for each year in which a series has rows by age or length. */
  static List<Listing> of(SeriesRows series) {
    Map<Integer, List<Row>> byYear = new TreeMap<>();
    for (Row row : series.allYears) {
      if (row.cell().bin() != null) {
        byYear.computeIfAbsent(row.year(), year -> new ArrayList<>()).add(row);
      }
    }
    List<Listing> listings = new ArrayList<>();
    for (List<Row> rows : byYear.values()) {
      listings.add(new Listing(series, rows, fishPerAmount(series, rows)));
    }
    return listings;
  }

  /** Returns the listings of each sex in turn, each in order of year. */
  static List<Listing> bySex(SeriesRows series, List<Listing> listings) {
    Map<String, List<Listing>> sexes = new TreeMap<>();
    for (Listing listing : listings) {
      Map<String, List<Row>> parts = new TreeMap<>();
      for (Row row : listing.rows) {
        parts.computeIfAbsent(sex(row), sex -> new ArrayList<>()).add(row);
      }
      double scale = parts.size() > 1 ? fishPerAmount(series, listing.rows) : 0;
      parts.forEach(
          (sex, rows) ->
              sexes
                  .computeIfAbsent(sex, same -> new ArrayList<>())
                  .add(parts.size() > 1 ? new Listing(series, rows, scale) : listing));
    }
    return sexes.values().stream().flatMap(List::stream).toList();
  }

  static double start(Row row) {
    return Objects.requireNonNull(row.cell().bin());
  }

  /** Returns a row's sex; empty for both together. */
  static String sex(Row row) {
    return Objects.requireNonNullElse(row.cell().sex(), "");
  }

  double total() {
    return Arrays.stream(fish).sum();
  }

  /** Returns whether any class starts strictly between two edges. */
  boolean listsBetween(double low, double high) {
    int found = Arrays.binarySearch(edges, low);
    int next = found >= 0 ? found + 1 : -found - 1;
    return next < edges.length && edges[next] < high;
  }

  /** Returns the fish of the emptier of two neighbouring classes, if the first states no end. */
  double fishAround(double low, double high) {
    int k = Arrays.binarySearch(edges, low);
    return k >= 0 && k + 1 < edges.length && edges[k + 1] == high && Double.isNaN(ends[k])
        ? Math.min(fish[k], fish[k + 1])
        : 0;
  }

  /** Amounts may be shares, or raised to a catch, so the least of them is taken as one fish. */
  private static double fishPerAmount(SeriesRows series, List<Row> rows) {
    double total = 0;
    double least = Double.POSITIVE_INFINITY;
    for (Row row : rows) {
      double amount = series.value(row);
      total += amount;
      least = amount > 0 ? Math.min(least, amount) : least;
    }
    Row first = rows.get(0);
    double size = first.has("count") ? total : MOST;
    if (series.layout.details().contains("n") && first.number("n", 0) > 0) {
      size = first.number("n");
    }
    return total > 0 ? Math.min(size, Math.max(FEWEST, total / least)) / total : 0;
  }
}
