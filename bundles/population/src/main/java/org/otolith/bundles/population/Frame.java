package org.otolith.bundles.population;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.data.Years;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Schedule;
import org.otolith.api.population.Stock;

/** A model's years, sexes and bins, and its biology. */
record Frame(
    Years years,
    List<String> sexes,
    List<Double> bins,
    boolean isAgeStructured,
    Biology biology,
    SexedRows sexed)
    implements Stock {
  private static final List<String> BOTH = List.of("female", "male");

  static Frame ofAges(ModelContext context, Settings population) {
    Table table = context.data().table(TableLayout.BIOLOGY);
    List<Double> known = distinct(table, "age");
    if (known.isEmpty()) {
      throw new InputException(
          population.location(), "an age-structured model needs biology.csv, with weights at age");
    }
    Range range = Range.of(context, population, "ages");
    double first = population.has("ages") ? range.from() : known.get(0);
    double last = population.has("ages") ? range.to() : known.get(known.size() - 1);
    if (!(first >= 0 && last > first && last <= known.get(known.size() - 1))) {
      throw new InputException(
          population.location("ages"),
          "the model needs at least two ages, among those of biology.csv: "
              + Range.describe(known));
    }
    List<Double> ages =
        IntStream.rangeClosed((int) first, (int) last).asDoubleStream().boxed().toList();
    return of(context, population, table, "age", ages);
  }

  static Frame ofLengths(ModelContext context, Settings population) {
    Table table = context.data().table(TableLayout.BIOLOGY_BY_LENGTH);
    List<Double> edges = distinct(table, "length");
    if (edges.size() < 2) {
      throw new InputException(
          population.location(),
          "a size-structured model needs biology_by_length.csv, with a weight for each length"
              + " class");
    }
    return of(context, population, table, "length", edges);
  }

  private static Frame of(
      ModelContext context, Settings population, Table table, String column, List<Double> bins) {
    boolean two =
        population.has("sexes")
            ? population.text("sexes").equals("separate")
            : observesSexes(context.data());
    Biology biology = new Biology(context, population, table, column, bins, two);
    return new Frame(
        context.years(),
        two ? BOTH : List.of(),
        bins,
        column.equals("age"),
        biology,
        new SexedRows(context, population, table, !two));
  }

  /** Returns whether any table of observations tells females from males. */
  static boolean observesSexes(StockData data) {
    return TableLayout.OBSERVATIONS.stream()
        .anyMatch(layout -> hasBothSexes(data.table(layout).rows()));
  }

  static boolean hasBothSexes(List<Row> rows) {
    return BOTH.stream()
        .allMatch(sex -> rows.stream().anyMatch(row -> sex.equals(row.cells().get("sex"))));
  }

  /** Returns a column's values, ascending. */
  static List<Double> distinct(Table table, String column) {
    SortedSet<Double> values = new TreeSet<>();
    for (Row row : table.rows()) {
      if (row.has(column)) {
        values.add(row.number(column));
      }
    }
    return List.copyOf(values);
  }

  /** Returns the middle of each class. The last is taken to be as wide as the one before it. */
  static double[] midpoints(List<Double> edges) {
    double[] middles = new double[edges.size()];
    Arrays.setAll(middles, i -> edges.get(i) + width(edges, i) / 2);
    return middles;
  }

  static double width(List<Double> edges, int index) {
    int upper = Math.min(index + 1, edges.size() - 1);
    return edges.get(upper) - edges.get(upper - 1);
  }

  int binCount() {
    return bins.size();
  }

  /** Returns the word for a bin. */
  String binName() {
    return isAgeStructured ? "age" : "length";
  }

  /** Returns the ages, or the midpoints of the length classes. */
  double[] positions() {
    return isAgeStructured ? bins.stream().mapToDouble(age -> age).toArray() : midpoints(bins);
  }

  /** Returns the index of the bin that holds an age or length, or -1 below the first. */
  int binOf(double x) {
    int found = Collections.binarySearch(bins, x);
    return found >= 0 ? found : -found - 2;
  }

  /** Returns a column of weights if the table has it, and otherwise {@code weight}. */
  double[] weights(String preferred, int year, int sex) {
    return biology(biology.orWeight(preferred), year, sex, Location.NONE);
  }

  /** Returns the share that is mature; all are, where the table does not say. */
  double[] maturity(int year, int sex) {
    return biology.has("maturity") ? biology("maturity", year, sex, Location.NONE) : constant(1);
  }

  double[] constant(double value) {
    double[] values = new double[bins.size()];
    Arrays.fill(values, value);
    return values;
  }

  /** Returns a schedule that works each year and sex out once, when it is first needed. */
  Schedule remembered(Schedule schedule) {
    Real[][][] known = new Real[years.count()][sexCount()][];
    return (year, sex) -> {
      Real[][] ofYear = known[year - years.first()];
      if (ofYear[sex] == null) {
        ofYear[sex] = schedule.at(year, sex);
      }
      return ofYear[sex];
    };
  }

  @Override
  public double[] biology(String column, int year, int sex, Location askedAt) {
    return biology.at(column, year, sex, askedAt);
  }
}
