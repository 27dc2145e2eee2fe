package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.otolith.api.data.Cell;
import org.otolith.api.data.CovariateColumn;
import org.otolith.api.data.Row;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.math.Special;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.CovariateProcess;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.Quantity;
import org.otolith.api.model.StateProcess;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.result.SeriesId;

/** A covariate's true values, as a state in each year, and its observations with normal errors. */
public final class CovariateStates implements CovariateProcess.Values {
  /** The top-level key that names such covariates. */
  public static final Option OPTION =
      Option.mapOf(
          Option.group(
              "covariates",
              "The covariates whose true values are states, by their names in covariates.csv. Any other is taken as known.",
              Option.service(
                      "process", "How the true values follow each other.", CovariateProcess.class)
                  .orElse("ar1"),
              Option.parameter(
                      "sd",
                      "The SD of an observation's error. By default from the table, or estimated where that has none.")
                  .optional(),
              Option.integer(
                  "from",
                  "The first year of the process; by default the model's, or the first with an observation if that is earlier.")));

  private static final int MOST_YEARS = 1000;

  /** An observation, with the true value and the SD of its error. */
  public record Observation(Cell cell, double observed, Real truth, Real sd) {}

  private final ModelContext context;
  private final CovariateColumn column;
  private final SeriesId id;
  private final NavigableMap<Integer, Row> rows;
  private final StateProcess process;
  private final CovariateProcess.Law law;
  private final double mean;
  private final int lastKnown;
  private final NavigableMap<Integer, Real> states = new TreeMap<>();
  private final List<Observation> observations = new ArrayList<>();

  CovariateStates(ModelContext context, Settings all, String name) {
    this.context = context;
    Settings settings = all.child(name);
    column = new CovariateColumn(name);
    id = new SeriesId(CovariateColumn.TABLE, name, settings.path());
    NavigableMap<Integer, Row> given = column.rows(context.data(), all.location(name));
    int first = firstYear(settings, given.firstKey());
    rows = given.tailMap(first, true);
    double[] values = rows.values().stream().mapToDouble(column::value).toArray();
    if (Arrays.stream(values).distinct().count() < 2) {
      throw column.refuse(
          all.location(name), "it needs two different values from " + first + " on");
    }
    lastKnown = Math.max(rows.lastKey(), context.fittedYears().last());
    if ((long) lastKnown - first >= MOST_YEARS) {
      throw column.refuse(
          all.location(name),
          "the years %d to %d are more than the limit of %d"
              .formatted(first, lastKnown, MOST_YEARS));
    }
    mean = Vectors.mean(values);
    double spread =
        Math.sqrt(
            Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / (values.length - 1));
    Settings own = settings.child("process");
    process = context.process(own.path(), own);
    law = settings.service("process", CovariateProcess.class).create(context, own, mean, spread);
    states.put(first, law.first(process, Cell.ofYear(first), start(first)));
    for (int year = first + 1; year <= Math.max(lastKnown, context.years().last()); year++) {
      states.put(year, law.beside(process, Cell.ofYear(year), start(year), in(year - 1)));
    }
    observe(errors(settings, spread));
    Quantity quantity =
        new Quantity("covariate_" + column.name(), "True value of " + name, "", Scale.IDENTITY);
    states.forEach((year, state) -> context.report(quantity, Cell.ofYear(year), state));
  }

  /** A lag may reach back beyond the first year, from which the process then runs backwards. */
  @Override
  public Real in(int year) {
    for (int earlier = states.firstKey() - 1; earlier >= year; earlier--) {
      states.put(
          earlier, law.beside(process, Cell.ofYear(earlier), mean, states.firstEntry().getValue()));
    }
    return states.floorEntry(year).getValue();
  }

  @Override
  public Real longRun() {
    return law.longRun(in(lastKnown));
  }

  public SeriesId id() {
    return id;
  }

  public List<Observation> observations() {
    return observations;
  }

  /** Returns the observations beside the true values, in a build from constants. */
  public ScalarFit result() {
    List<ScalarFit.Point> points = new ArrayList<>();
    for (Observation each : observations) {
      double truth = each.truth.value();
      double sd = each.sd.value();
      points.add(
          new ScalarFit.Point(
              each.cell,
              each.observed,
              truth,
              sd,
              (each.observed - truth) / sd,
              truth - Special.Z95 * sd,
              truth + Special.Z95 * sd));
    }
    return new ScalarFit(id, "normal", "", points);
  }

  private int firstYear(Settings settings, int firstObserved) {
    int model = context.fittedYears().first();
    if (settings.has("from") && settings.integer("from") > model) {
      throw column.refuse(
          settings.location("from"), "its process must start by the model's first year, " + model);
    }
    return settings.has("from") ? settings.integer("from") : Math.min(model, firstObserved);
  }

  private double start(int year) {
    Row row = rows.get(year);
    return row == null ? mean : column.value(row);
  }

  private Function<Row, Real> errors(Settings settings, double spread) {
    Layers layers = Layers.of(settings, "sd");
    if (settings.has("sd")
        ? layers.flag("from_data")
        : rows.values().stream().anyMatch(row -> row.has(column.sdColumn(row)))) {
      return row -> {
        double sd = row.number(column.sdColumn(row), Double.NaN) * layers.number("times", 1);
        if (!(sd > 0)) {
          throw new InputException(
              row.location(),
              column.sdColumn(row)
                  + " must be given and above 0, unless "
                  + settings.path("sd")
                  + " is set");
        }
        return Real.of(sd);
      };
    }
    Real sd =
        context.parameter(
            settings,
            "sd",
            Parameter.standardDeviation(spread / 2).between(1e-4 * spread, 100 * spread));
    if (sd.isZero()) {
      throw new InputException(
          settings.location("sd"),
          settings.path("sd")
              + " must be above 0; a covariate that is known is left out of covariates");
    }
    return row -> sd;
  }

  private void observe(Function<Row, Real> errors) {
    for (Row row : rows.values()) {
      Observation own =
          new Observation(
              Cell.ofYear(row.year()).withFleet(id.fleet()),
              column.value(row),
              in(row.year()),
              errors.apply(row));
      observations.add(own);
      context.observe(
          id.path(),
          row,
          Real.of(own.observed).normalNll(own.truth, own.sd),
          column.column(row),
          random -> own.truth.value() + own.sd.value() * random.nextGaussian());
    }
  }
}
