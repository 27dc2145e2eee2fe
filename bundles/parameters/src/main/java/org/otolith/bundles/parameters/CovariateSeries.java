package org.otolith.bundles.parameters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.data.Years;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Numbers;
import org.otolith.api.result.Assumption;

/** One covariate's values, from a column of its own or from the rows that bear its name. */
final class CovariateSeries {
  private static final String TABLE = "covariates";
  private static final String FILE = TABLE + ".csv";

  private final ModelContext context;
  private final Settings settings;
  private final String name;
  private final int lag;
  private final NavigableMap<Integer, Row> rows = new TreeMap<>();
  private final double mean;
  private final double sd;

  CovariateSeries(ModelContext context, Settings settings) {
    this.context = context;
    this.settings = settings;
    name = settings.text("name");
    lag = settings.integer("lag");
    Table table = context.data().table(layout(settings));
    for (Row row : table.rows()) {
      if (!Double.isNaN(value(row)) && rows.put(row.year(), row) != null) {
        throw new InputException(row.location(), name + " is given twice for " + row.year());
      }
    }
    if (rows.isEmpty()) {
      String lack =
          table.columns().isEmpty() ? "the data have no " + FILE : FILE + " has no value of it";
      throw refuse(
          lack + "; it needs the columns year and " + name + ", or year, covariate and value");
    }
    // Years without observations do not count, so that a forecast leaves the past as it was.
    int first = context.fittedYears().first() - lag;
    int last = context.data().years().map(Years::last).orElse(context.fittedYears().last()) - lag;
    double[] past =
        rows.subMap(first, last + 1).values().stream().mapToDouble(this::value).toArray();
    if (Arrays.stream(past).distinct().count() < 2) {
      throw refuse("it needs two different values in %d to %d".formatted(first, last));
    }
    mean = Vectors.mean(past);
    sd = Math.sqrt(Arrays.stream(past).map(x -> (x - mean) * (x - mean)).sum() / (past.length - 1));
  }

  static TableLayout layout(Settings settings) {
    return TableLayout.of(TABLE, "year [covariate]", "value " + plain(settings.text("name")), "")
        .withTexts("covariate")
        .withNegatives()
        .inAllYears();
  }

  /** Returns the values that act in some years. One that is not given is the mean. */
  double[] actingIn(List<Integer> years) {
    boolean standard = settings.flag("standardise");
    double[] values = new double[years.size()];
    List<Cell> gaps = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      Row row = rows.get(years.get(i) - lag);
      if (row == null) {
        gaps.add(Cell.ofYear(years.get(i) - lag));
      } else {
        context.use(row);
      }
      double value = row == null ? mean : value(row);
      values[i] = standard ? (value - mean) / sd : value;
    }
    explain(gaps, standard);
    return values;
  }

  /** Returns the mean, as {@link #actingIn} counts it. */
  double usual() {
    return settings.flag("standardise") ? 0 : mean;
  }

  private void explain(List<Cell> gaps, boolean standard) {
    String asMean = "is taken to be its mean, " + Numbers.brief(mean, 4);
    String remedy = "Other values can be given in " + FILE + ".";
    if (!gaps.isEmpty()) {
      context.assume(
          that(Assumption.Kind.FILLED, "is not given, and " + asMean)
              .in(gaps)
              .changedBy(FILE, remedy)
              .material(true));
    }
    context.assume(
        that(Assumption.Kind.FILLED, asMean + ", in any forecast of it beyond " + rows.lastKey())
            .changedBy(FILE, remedy));
    if (standard) {
      String key = settings.path("standardise");
      String unit = "counts in standard deviations of %s from its mean, %s";
      context.assume(
          that(
                  Assumption.Kind.INTERPRETED,
                  unit.formatted(Numbers.brief(sd, 4), Numbers.brief(mean, 4)))
              .changedBy(key, "To take it as given, set " + key + " to false."));
    }
  }

  private Assumption that(Assumption.Kind kind, String statement) {
    return Assumption.of(kind, TABLE, "The covariate " + name, statement);
  }

  private double value(Row row) {
    boolean named = row.has("covariate") && plain(row.text("covariate")).equals(plain(name));
    return row.number(named ? "value" : plain(name), Double.NaN);
  }

  private InputException refuse(String cause) {
    return new InputException(
        settings.location("name"), "the covariate '" + name + "' cannot be used: " + cause);
  }

  /** Returns a name as a table's heading is read. */
  private static String plain(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replaceAll("\\s+|[.-]", "_");
  }
}
