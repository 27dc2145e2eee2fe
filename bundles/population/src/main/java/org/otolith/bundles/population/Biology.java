package org.otolith.bundles.population;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.Years;
import org.otolith.api.input.Location;
import org.otolith.api.model.ModelContext;

/** The biology table as arrays, with its gaps filled. */
final class Biology {
  private static final int EITHER_SEX = 2;

  private final ModelContext context;
  private final Table table;
  private final boolean twoSexes;
  private final List<Double> bins;
  private final String binColumn;
  private final Map<String, double[][][]> columns = new HashMap<>();
  private final Map<String, Boolean> present = new HashMap<>();

  /** Where each row belongs: its sex, its bin (negative if none), and its year or null. */
  private record Place(Row row, int sex, int bin, @Nullable Integer year) {}

  private final List<Place> places = new ArrayList<>();

  Biology(
      ModelContext context, Table table, String binColumn, List<Double> bins, boolean twoSexes) {
    this.context = context;
    this.table = table;
    this.binColumn = binColumn;
    this.bins = bins;
    this.twoSexes = twoSexes;
    for (Row row : table.rows()) {
      int bin = Collections.binarySearch(bins, row.number(binColumn));
      int sex = !row.has("sex") ? EITHER_SEX : row.text("sex").equals("female") ? 0 : 1;
      if (bin >= 0) {
        places.add(new Place(row, sex, bin, row.has("year") ? row.year() : null));
      }
    }
  }

  boolean has(String column) {
    return present.computeIfAbsent(column, table::has);
  }

  double[] at(String column, int year, int sex, Location askedAt) {
    double[][][] values = columns.get(column);
    if (values == null) {
      values = read(column, askedAt);
      columns.put(column, values);
    }
    Years years = context.years();
    return values[Math.max(0, Math.min(year, years.last()) - years.first())][sex];
  }

  private double[][][] read(String column, Location askedAt) {
    Series[][] series = new Series[bins.size()][EITHER_SEX + 1];
    for (Place place : places) {
      if (place.row().has(column)) {
        Series[] ofBin = series[place.bin()];
        if (ofBin[place.sex()] == null) {
          ofBin[place.sex()] = new Series();
        }
        ofBin[place.sex()].put(place.year(), place.row().number(column));
      }
    }
    Years years = context.years();
    double[][][] values = new double[years.count()][twoSexes ? 2 : 1][bins.size()];
    List<String> lacking = new ArrayList<>();
    SortedSet<Integer> borrowed = new TreeSet<>();
    for (int bin = 0; bin < bins.size(); bin++) {
      for (int sex = 0; sex < values[0].length; sex++) {
        List<Series> sources = sources(series[bin], sex);
        if (sources.isEmpty() && sex == 0) {
          lacking.add(Row.format(bins.get(bin)));
        }
        for (int y = 0; y < values.length; y++) {
          // A lacking value is refused below; 1 lets the search for other problems go on.
          double sum = sources.isEmpty() ? 1 : 0;
          for (Series source : sources) {
            sum += source.at(years.first() + y, borrowed) / sources.size();
          }
          values[y][sex][bin] = sum;
        }
      }
    }
    String file = table.name() + ".csv";
    if (lacking.size() == bins.size()) {
      context.reject(
          askedAt.problem("this needs a column '" + column + "' in " + file + ", which has none"));
    } else if (!lacking.isEmpty()) {
      context.reject(
          table
              .location()
              .problem(
                  "there is no " + column + " at " + binColumn + " " + String.join(", ", lacking)));
    } else if (!borrowed.isEmpty()) {
      String when =
          borrowed.size() == 1
              ? "in "
              : "in " + borrowed.size() + " years from " + borrowed.first() + " to ";
      context.warn(
          file
              + " lacks some "
              + column
              + " "
              + when
              + borrowed.last()
              + "; each gap takes the nearest year's value.");
    }
    return values;
  }

  /** Returns what to average: a sex's own values, those for either sex, or else the other's. */
  private List<Series> sources(@Nullable Series[] bySex, int sex) {
    Series own = twoSexes ? bySex[sex] : null;
    Series best = own != null ? own : bySex[EITHER_SEX];
    return best != null ? List.of(best) : Stream.of(bySex).filter(Objects::nonNull).toList();
  }

  /** One sex and bin's values: by year, and for any other year. */
  private static final class Series {
    private final NavigableMap<Integer, Double> byYear = new TreeMap<>();
    private double always = Double.NaN;

    void put(@Nullable Integer year, double value) {
      if (year == null) {
        always = value;
      } else {
        byYear.put(year, value);
      }
    }

    double at(int year, Set<Integer> borrowed) {
      Double exact = byYear.get(year);
      if (exact != null || !Double.isNaN(always)) {
        return exact != null ? exact : always;
      }
      borrowed.add(year);
      Map.Entry<Integer, Double> before = byYear.lowerEntry(year);
      Map.Entry<Integer, Double> after = byYear.higherEntry(year);
      boolean later =
          before == null || (after != null && after.getKey() - year < year - before.getKey());
      return Objects.requireNonNull(later ? after : before).getValue();
    }
  }
}
