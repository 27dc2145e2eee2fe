package org.otolith.bundles.population.stock;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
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
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Schedule;
import org.otolith.api.population.Stock;

/**
 * A model's years, seasons, areas, sexes and bins, and its table of biology.
 *
 * @param years those that are fitted, and any to come
 * @param areas none if the stock is not divided
 */
public record Frame(
    Years years,
    Years fitted,
    Seasons seasons,
    List<String> areas,
    List<String> sexes,
    List<Double> bins,
    boolean isAgeStructured,
    Biology biology,
    EstimatedBiology estimated)
    implements Stock {
  public static final Option AREAS =
      Option.mapOf(
          Option.group(
              "areas",
              "The parts of the stock's range, under their names.",
              Option.parameter(
                  "recruit_share",
                  "The share of the recruits that enters it. The first area without one takes the"
                      + " rest, and the others' are estimated.")));

  private static final List<String> BOTH = List.of("female", "male");

  public static Frame ofAges(ModelContext context, Settings population) {
    Table table = context.data().table(TableLayout.BIOLOGY);
    List<Double> known = distinct(table, "age");
    if (known.isEmpty() && population.has("ages") && population.has("weight_at_length")) {
      known = population.numbers("ages");
    }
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

  public static Frame ofLengths(ModelContext context, Settings population) {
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
    List<String> areas = population.has("areas") ? population.child("areas").keys() : List.of();
    if (areas.size() == 1) {
      population.noEffect("areas", "one area is the whole range");
    }
    return new Frame(
        context.years(),
        context.fittedYears(),
        Seasons.of(context, population),
        areas,
        two ? BOTH : List.of(),
        bins,
        column.equals("age"),
        biology,
        new EstimatedBiology(context, population));
  }

  /** Returns whether any table of observations tells females from males. */
  public static boolean observesSexes(StockData data) {
    return TableLayout.OBSERVATIONS.stream()
        .anyMatch(layout -> hasBothSexes(data.table(layout).rows()));
  }

  public static boolean hasBothSexes(List<Row> rows) {
    return BOTH.stream()
        .allMatch(sex -> rows.stream().anyMatch(row -> sex.equals(row.cells().get("sex"))));
  }

  /** Returns a column's values, ascending. */
  public static List<Double> distinct(Table table, String column) {
    SortedSet<Double> values = new TreeSet<>();
    for (Row row : table.rows()) {
      if (row.has(column)) {
        values.add(row.number(column));
      }
    }
    return List.copyOf(values);
  }

  /** Returns the middle of each class. The last is taken to be as wide as the one before it. */
  public static double[] midpoints(List<Double> edges) {
    double[] middles = new double[edges.size()];
    Arrays.setAll(middles, i -> edges.get(i) + width(edges, i) / 2);
    return middles;
  }

  public static double width(List<Double> edges, int index) {
    int upper = Math.min(index + 1, edges.size() - 1);
    return edges.get(upper) - edges.get(upper - 1);
  }

  public Frame with(Biology other) {
    return new Frame(years, fitted, seasons, areas, sexes, bins, isAgeStructured, other, estimated);
  }

  public Cells cells() {
    return new Cells(Math.max(1, areas.size()), sexCount(), bins.size());
  }

  /**
   * Returns some of the fitted years and all those to come; nothing if there are none of the first.
   */
  public List<Integer> withYearsToCome(Collection<Integer> past) {
    List<Integer> all = new ArrayList<>(past);
    for (int year = fitted.last() + 1; year <= years.last() && !past.isEmpty(); year++) {
      all.add(year);
    }
    return all;
  }

  /** Returns what a parameter may differ over if it has one value for all bins. */
  public Domain yearsAndSexes() {
    return new Domain(Domain.of(years).years(), sexes, List.of());
  }

  public int binCount() {
    return bins.size();
  }

  /** Returns the word for a bin. */
  public String binName() {
    return isAgeStructured ? "age" : "length";
  }

  /** Returns the ages, or the midpoints of the length classes. */
  public double[] positions() {
    return isAgeStructured ? bins.stream().mapToDouble(age -> age).toArray() : midpoints(bins);
  }

  /** Returns the index of the bin that holds an age or length, or -1 below the first. */
  public int binOf(double x) {
    int found = Collections.binarySearch(bins, x);
    return found >= 0 ? found : -found - 2;
  }

  /** Returns a column of weights if the table has it, and otherwise {@code weight}. */
  public Real[] weights(String preferred, int year, int sex) {
    return trueBiology(biology.orWeight(preferred), year, sex, Location.NONE);
  }

  /** Returns the share that is mature; all are, where the table does not say. */
  public Real[] maturity(int year, int sex) {
    return biology.has("maturity")
        ? trueBiology("maturity", year, sex, Location.NONE)
        : Real.of(constant(1));
  }

  public double[] constant(double value) {
    double[] values = new double[bins.size()];
    Arrays.fill(values, value);
    return values;
  }

  /** Returns a schedule that works each year and sex out once, when it is first needed. */
  public Schedule remembered(Schedule schedule) {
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

  @Override
  public Real[] trueBiology(String column, int year, int sex, Location askedAt) {
    return estimated.has(column)
        ? estimated.of(this, column).at(year, sex)
        : Real.of(biology(column, year, sex, askedAt));
  }
}
