package org.otolith.bundles.parameters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import org.otolith.api.data.Cell;
import org.otolith.api.data.CovariateColumn;
import org.otolith.api.data.Row;
import org.otolith.api.data.Years;
import org.otolith.api.math.Real;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.CovariateProcess;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Numbers;
import org.otolith.api.result.Assumption;

/**
 * One covariate as a parameter follows it: known values, or states that are observed with error.
 */
final class CovariateSeries {
  private static final String FILE = CovariateColumn.TABLE + ".csv";

  private final ModelContext context;
  private final Settings settings;
  private final String name;
  private final CovariateColumn column;
  private final int lag;
  private final NavigableMap<Integer, Row> rows;
  private final Optional<CovariateProcess.Values> states;
  private final double mean;
  private final double sd;

  CovariateSeries(ModelContext context, Settings settings) {
    this.context = context;
    this.settings = settings;
    name = settings.text("name");
    column = new CovariateColumn(name);
    lag = settings.integer("lag");
    rows = column.rows(context.data(), settings.location("name"));
    states = context.covariate(name);
    // Years without observations do not count, so that a forecast leaves the past as it was.
    int first = context.fittedYears().first() - lag;
    int last = context.data().years().map(Years::last).orElse(context.fittedYears().last()) - lag;
    double[] past =
        rows.subMap(first, last + 1).values().stream().mapToDouble(column::value).toArray();
    if (Arrays.stream(past).distinct().count() < 2) {
      throw column.refuse(
          settings.location("name"),
          "it needs two different values in %d to %d".formatted(first, last));
    }
    mean = Vectors.mean(past);
    sd = Math.sqrt(Arrays.stream(past).map(x -> (x - mean) * (x - mean)).sum() / (past.length - 1));
  }

  /** Returns the values that act in some years. */
  List<Real> actingIn(List<Integer> years) {
    List<Integer> causes = years.stream().map(year -> year - lag).toList();
    List<Real> values =
        states.isPresent() ? causes.stream().map(states.get()::in).toList() : known(causes);
    if (settings.flag("standardise")) {
      String key = settings.path("standardise");
      String unit = "counts in standard deviations of %s from its mean, %s";
      context.assume(
          that(
                  Assumption.Kind.INTERPRETED,
                  unit.formatted(Numbers.brief(sd, 4), Numbers.brief(mean, 4)))
              .changedBy(key, "To take it as given, set " + key + " to false."));
    }
    return values.stream().map(this::counted).toList();
  }

  /**
   * Returns the SD of the values as they count, if some that act in the fitted years are states
   * without an observation.
   */
  OptionalDouble spreadIfUnobserved(List<Integer> years) {
    boolean unobserved =
        states.isPresent()
            && years.stream()
                .anyMatch(
                    year -> context.fittedYears().contains(year) && !rows.containsKey(year - lag));
    return unobserved
        ? OptionalDouble.of(settings.flag("standardise") ? 1 : sd)
        : OptionalDouble.empty();
  }

  /** Returns the value of the long run, as {@link #actingIn} counts it. */
  Real usual() {
    return counted(states.map(CovariateProcess.Values::longRun).orElse(Real.of(mean)));
  }

  private Real counted(Real value) {
    return settings.flag("standardise") ? value.minus(mean).dividedBy(sd) : value;
  }

  /** A value that is not given is the mean. */
  private List<Real> known(List<Integer> years) {
    List<Real> values = new ArrayList<>();
    List<Cell> gaps = new ArrayList<>();
    for (int year : years) {
      Row row = rows.get(year);
      if (row == null) {
        gaps.add(Cell.ofYear(year));
      } else {
        context.use(row);
      }
      values.add(Real.of(row == null ? mean : column.value(row)));
    }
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
    if (rows.values().stream().anyMatch(row -> row.has(column.sdColumn(row)))) {
      context.assume(
          that(Assumption.Kind.INTERPRETED, "is taken as known, though the table gives its SD")
              .changedBy("covariates", "To allow for its error, name it under covariates."));
    }
    return values;
  }

  private Assumption that(Assumption.Kind kind, String statement) {
    return Assumption.of(kind, CovariateColumn.TABLE, "The covariate " + name, statement);
  }
}
