package org.otolith.bundles.population.stock;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.data.Years;
import org.otolith.api.input.Location;
import org.otolith.api.model.ModelContext;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.Assumption.Kind;

/** Reads one column of a biology table, fills its gaps, and says what that assumed. */
public final class BiologyColumn {
  private static final int EITHER_SEX = 2;
  private static final List<String> SEXES = List.of("female", "male");

  /** Of two sexes only females spawn, so the males' values of these are never used. */
  private static final Set<String> OF_SPAWNERS =
      Set.of("maturity", "fecundity", "spawning_weight", "f_before_spawning", "m_before_spawning");

  /** Any other column of weights is one fleet's own, in which a 0 may leave an age out. */
  private static final Set<String> OF_THE_STOCK =
      Set.of("weight", "catch_weight", "spawning_weight");

  /** A fish below this share of the heaviest adds too little for its weight to matter. */
  private static final double LIGHT = 0.1;

  private final ModelContext context;
  private final Biology.Layout layout;
  private final Table table;
  private final String column;
  private final String file;
  private final boolean isWeight;
  private final @Nullable Series[][] series;
  private double largest;

  BiologyColumn(ModelContext context, Biology.Layout layout, String column) {
    this.context = context;
    this.layout = layout;
    this.column = column;
    table = layout.table();
    file = table.name() + ".csv";
    isWeight = column.contains("weight");
    series = new Series[layout.bins().size()][EITHER_SEX + 1];
    for (Row row : table.rows()) {
      int bin = Collections.binarySearch(layout.bins(), row.number(layout.binColumn()));
      if (bin >= 0 && row.has(column)) {
        int sex = row.has("sex") ? SEXES.indexOf(row.text("sex")) : EITHER_SEX;
        if (series[bin][sex] == null) {
          series[bin][sex] = new Series();
        }
        Objects.requireNonNull(series[bin][sex]).add(row);
        largest = Math.max(largest, row.number(column));
      }
    }
  }

  /** Returns the values by year, sex and bin. A column that lacks a bin is refused. */
  double[][][] read(Location askedAt) {
    Years years = context.fittedYears();
    List<Double> bins = layout.bins();
    double[][][] values = new double[years.count()][layout.twoSexes() ? 2 : 1][bins.size()];
    List<String> lacking = new ArrayList<>();
    for (int bin = 0; bin < bins.size(); bin++) {
      for (int sex = 0; sex < values[0].length; sex++) {
        List<Series> sources = sources(bin, sex);
        if (sources.isEmpty() && sex == 0) {
          lacking.add(Row.format(bins.get(bin)));
        }
        for (int y = 0; y < values.length; y++) {
          // A lacking value is refused below; 1 lets the search for other problems go on.
          double sum = sources.isEmpty() ? 1 : 0;
          for (Series source : sources) {
            sum += source.at(years.first() + y, sex, bin) / sources.size();
          }
          values[y][sex][bin] = sum;
        }
      }
    }
    if (lacking.size() == bins.size()) {
      context.reject(
          askedAt.problem("this needs a column '" + column + "' in " + file + ", which has none"));
    } else if (!lacking.isEmpty()) {
      String where = layout.binColumn() + " " + String.join(", ", lacking);
      context.reject(table.location().problem("there is no " + column + " at " + where));
    }
    return values;
  }

  /** Returns what to average: a sex's own values, those for either sex, or else the other's. */
  private List<Series> sources(int bin, int sex) {
    Series own = layout.twoSexes() ? series[bin][sex] : null;
    Series best = own != null ? own : series[bin][EITHER_SEX];
    if (best != null) {
      return List.of(best);
    }
    List<Series> others = Stream.of(series[bin]).filter(Objects::nonNull).toList();
    Cell cell = cell(sex, bin);
    if (others.size() == 2) {
      assume(
          of(Kind.POOLED, "is the mean of the two sexes'")
              .changedBy("population.sexes", "To keep them apart, set population.sexes."),
          cell);
    } else if (others.size() == 1) {
      String given = series[bin][0] != null ? "females" : "males";
      assume(
          of(Kind.FILLED, "is that of " + given + ", as no other is given")
              .changedBy(file, "Give the other sex's in " + file + ", or leave out the sex.")
              .material(layout.twoSexes()),
          cell);
    }
    return others;
  }

  private Cell cell(int sex, int bin) {
    return Cell.ALL
        .withSex(layout.twoSexes() ? SEXES.get(sex) : null)
        .withBin(layout.bins().get(bin));
  }

  private Assumption of(Kind kind, String statement) {
    return Assumption.of(kind, table.name(), "The value of " + column, statement)
        .at(table.location());
  }

  private void assume(Assumption assumption, Cell cell) {
    if (!("male".equals(cell.sex()) && OF_SPAWNERS.contains(column))) {
      context.assume(assumption.in(List.of(cell)));
    }
  }

  /** One sex and bin's rows: by year, and for any other year. */
  private final class Series {
    private final NavigableMap<Integer, Row> byYear = new TreeMap<>();
    private final NavigableMap<Integer, Row> positive = new TreeMap<>();
    private @Nullable Row always;

    void add(Row row) {
      Row earlier = row.has("year") ? byYear.put(row.year(), row) : always;
      if (earlier != null && earlier.number(column) != row.number(column)) {
        context.assume(
            of(
                    Kind.DROPPED,
                    "is given more than once, as if for several stocks, and only the last is used")
                .about(List.of(earlier))
                .changedBy(file, "Keep one row for each in " + file + ".")
                .material(true));
      }
      if (!row.has("year")) {
        always = row;
        return;
      }
      if (row.number(column) > 0) {
        positive.put(row.year(), row);
      }
    }

    double at(int year, int sex, int bin) {
      Row row = byYear.getOrDefault(year, always);
      if (row == null) {
        row = nearest(byYear, year);
        assume(
            of(Kind.CARRIED_OVER, "is missing, and is taken from the nearest year")
                .changedBy(file, "To change that, give it in " + file + ".")
                .material(isNeeded(year)),
            cell(sex, bin).withYear(year));
      }
      double value = row.number(column);
      return value == 0 && isWeight ? inPlaceOfZero(row, year, sex, bin) : value;
    }

    /** A fish that is heavy in other years cannot weigh 0: none was weighed. */
    private double inPlaceOfZero(Row row, int year, int sex, int bin) {
      String key = "population." + Biology.ZERO_WEIGHTS.name();
      double other =
          always != null && always.number(column) > 0
              ? always.number(column)
              : positive.isEmpty() ? 0 : nearest(positive, year).number(column);
      boolean heavy = other > LIGHT * largest;
      boolean isGap = heavy && OF_THE_STOCK.contains(column);
      if (isGap && layout.fillsZeroWeights()) {
        assume(
            of(Kind.CARRIED_OVER, "is 0, which is taken as missing and filled from other years")
                .changedBy(key, "Fill in the weight, or to keep the 0 set " + key + " to zero.")
                .at(row.location())
                .material(true),
            cell(sex, bin).withYear(year));
        return other;
      }
      String remedy =
          isGap ? "set " + key + " to missing." : "leave it empty, or give a likely one.";
      assume(
          of(Kind.ZERO, "is 0, so those fish weigh nothing")
              .changedBy(isGap ? key : file, "If none were weighed, " + remedy)
              .at(row.location())
              .material(other > 0 ? heavy : followsHeavierFish(bin)),
          row.has("year") ? cell(sex, bin).withYear(year) : cell(sex, bin));
      return 0;
    }
  }

  /** Catch weights are seldom known for a year whose catch is not, which has its own warning. */
  private boolean isNeeded(int year) {
    return !column.equals("catch_weight")
        || context.data().table(TableLayout.CATCH).rows().stream()
            .anyMatch(row -> row.year() == year && row.number("catch", 0) > 0);
  }

  /** The youngest fish often weigh 0 in a table, since nothing weighs or catches them. */
  private boolean followsHeavierFish(int bin) {
    double limit = layout.bins().get(bin);
    return table.rows().stream()
        .anyMatch(row -> row.number(layout.binColumn()) < limit && row.number(column, 0) > 0);
  }

  private static Row nearest(NavigableMap<Integer, Row> rows, int year) {
    Map.Entry<Integer, Row> before = rows.floorEntry(year);
    Map.Entry<Integer, Row> after = rows.higherEntry(year);
    boolean later =
        before == null || (after != null && after.getKey() - year < year - before.getKey());
    return Objects.requireNonNull(later ? after : before).getValue();
  }
}
