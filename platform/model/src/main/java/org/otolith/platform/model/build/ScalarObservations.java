package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.likelihood.ScalarLikelihood;
import org.otolith.api.math.Real;
import org.otolith.api.math.Special;
import org.otolith.api.model.Domain;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.Parameters;
import org.otolith.api.model.ScalarSeries;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.result.SeriesId;

/** A series of catches or index values in one build. */
public final class ScalarObservations implements ScalarSeries {
  /** An observation with its prediction, and its place among the terms. */
  public record Observation(Row row, double observed, Real predicted, Real spread, int term) {}

  private static final Parameter SPREAD = Parameter.standardDeviation(0.3);

  private final Parameters parameters;
  private final Ledger ledger;
  private final SeriesRows series;
  private final Settings settings;
  private final ScalarLikelihood.Density density;
  private final List<Observation> observations = new ArrayList<>();

  /** The share that the model gives of each exact value that it cannot match. */
  private final IdentityHashMap<Row, Double> unmatched = new IdentityHashMap<>();

  private String unit = "";

  ScalarObservations(Parameters parameters, Ledger ledger, SeriesRows series) {
    this.parameters = parameters;
    this.ledger = ledger;
    this.series = series;
    settings = series.settings;
    density =
        settings
            .service("likelihood", ScalarLikelihood.class)
            .create(parameters, settings.child("likelihood"));
  }

  public SeriesId id() {
    return series.id;
  }

  public ScalarLikelihood.Density density() {
    return density;
  }

  public List<Observation> observations() {
    return observations;
  }

  @Override
  public List<Row> rows() {
    return Collections.unmodifiableList(series.rows);
  }

  @Override
  public List<Row> allRows() {
    List<Row> all = new ArrayList<>(series.allYears);
    all.addAll(series.empty);
    return all;
  }

  @Override
  public void confineTo(double firstAge, double plusGroup) {
    ValuesByAge.confine(series, firstAge, plusGroup);
  }

  @Override
  public void fit(String unitOfValues, Function<Row, Real> prediction) {
    unit = unitOfValues;
    Map<Row, Real> predictions = new LinkedHashMap<>();
    for (Row row : series.rows) {
      double observed = series.value(row);
      Real predicted = prediction.apply(row);
      Optional<String> objection = density.objection(observed);
      if (predicted.isZero() && observed == 0) {
        series.partsOf(row).forEach(ledger.usage::use);
      } else if (objection.isPresent()) {
        ledger.reject(row.location(), objection.get());
      } else if (predicted.isZero()) {
        ledger.reject(
            row.location(),
            "the model can only predict 0 for this observation of "
                + Row.format(observed)
                + ": there are no fish of its kind, or no effort, in that year");
      } else {
        predictions.put(row, predicted);
      }
    }
    if (!predictions.isEmpty()) {
      add(predictions, spreads(predictions.keySet()));
    }
  }

  @Override
  public void takeAsExact(List<Row> rows, double matched, Real penalty) {
    if (matched != 1) {
      rows.forEach(row -> series.partsOf(row).forEach(part -> unmatched.put(part, matched)));
    }
    rows.forEach(row -> series.partsOf(row).forEach(ledger.usage::use));
    Row first = rows.get(0);
    ledger
        .terms()
        .add(new Term(series.id.path(), Term.Kind.PRIOR, first.cell(), first.location(), penalty));
  }

  /** Returns the series beside its predictions, in a build from constants. */
  public ScalarFit result() {
    List<ScalarFit.Point> points = new ArrayList<>();
    for (Observation each : observations) {
      double predicted = each.predicted.value();
      double spread = each.spread.value();
      points.add(
          new ScalarFit.Point(
              each.row.cell().withFleet(series.id.fleet()),
              each.observed,
              predicted,
              spread,
              density.residual(each.observed, predicted, spread),
              density.observation(-Special.Z95, predicted, spread),
              density.observation(Special.Z95, predicted, spread),
              each.row.binEnd()));
    }
    return new ScalarFit(series.id, settings.child("likelihood").text("type"), unit, points);
  }

  /** Returns what turns the series' terms into a density of the observations as they stand. */
  public double omittedConstant() {
    return observations.stream().mapToDouble(this::omittedConstant).sum();
  }

  /** Returns one observation's part of {@link #omittedConstant()}. */
  public double omittedConstant(Observation observation) {
    return Math.log(density.scale().slope(Real.of(observation.observed)).value());
  }

  /** Draws each observation anew, and says which rows replace which. */
  void simulate(RandomGenerator random, Map<Row, List<Row>> replacements) {
    unmatched.forEach(
        (row, share) ->
            series
                .layout
                .valueColumn(row)
                .ifPresent(
                    column ->
                        replacements.put(
                            row, List.of(row.with(column, share * row.number(column))))));
    for (Observation each : observations) {
      double drawn = -1;
      // The tables hold no negative values, so a normal error is cut off at 0.
      for (int attempt = 0; attempt < 100 && drawn < 0; attempt++) {
        drawn = density.simulate(each.predicted.value(), each.spread.value(), random);
      }
      List<Row> old = series.partsOf(each.row);
      old.forEach(row -> replacements.put(row, List.of()));
      replacements.put(
          old.get(0),
          List.of(each.row.with(series.layout.valueColumn(each.row).orElseThrow(), drawn)));
    }
  }

  private void add(Map<Row, Real> predictions, Function<Row, Real> spreads) {
    for (Map.Entry<Row, Real> each : predictions.entrySet()) {
      Row row = each.getKey();
      Real spread = spreads.apply(row);
      if (spread.isZero()) {
        ledger.reject(settings.location("sd"), settings.path("sd") + " must be above 0");
      }
      Real term = density.negativeLogLikelihood(series.value(row), each.getValue(), spread);
      observations.add(
          new Observation(row, series.value(row), each.getValue(), spread, ledger.terms().size()));
      ledger
          .terms()
          .add(new Term(series.id.path(), Term.Kind.OBSERVATION, row.cell(), row.location(), term));
      series.partsOf(row).forEach(ledger.usage::use);
    }
  }

  private Function<Row, Real> spreads(Set<Row> rows) {
    Layers layers = Layers.of(settings, "sd");
    Set<Integer> years = new TreeSet<>();
    Set<String> sexes = new TreeSet<>();
    Set<Double> bins = new TreeSet<>();
    boolean hasCv = false;
    for (Row row : rows) {
      Cell cell = row.cell();
      years.add(row.year());
      Optional.ofNullable(cell.sex()).ifPresent(sexes::add);
      Optional.ofNullable(cell.bin()).ifPresent(bins::add);
      hasCv |= row.has("cv");
    }
    if (settings.has("sd") ? layers.flag("from_data") : hasCv) {
      for (String key : settings.has("sd") ? settings.child("sd").keys() : List.<String>of()) {
        if (!key.equals("from_data") && !key.equals("times")) {
          ledger.reject(layers.location(key), "'" + key + "' does not go with from_data");
        }
      }
      return row -> spreadFromData(row).times(layers.number("times", 1));
    }
    if (hasCv) {
      String key = settings.path("sd");
      ledger.assume(
          series
              .assumption(Assumption.Kind.DROPPED, List.of(), "have a cv, which is not used")
              .changedBy(key, "That is what " + key + " says."));
    }
    Domain domain = new Domain(List.copyOf(years), List.copyOf(sexes), List.copyOf(bins));
    ParameterField field = parameters.field(settings, "sd", SPREAD, domain);
    return row -> field.at(row.cell());
  }

  private Real spreadFromData(Row row) {
    double cv = row.number("cv", Double.NaN);
    if (!(cv > 0)) {
      ledger.reject(
          row.location(),
          "cv must be given and above 0, unless " + settings.path("sd") + " is set");
      return Real.ONE;
    }
    return Real.of(density.spreadOf(cv));
  }
}
