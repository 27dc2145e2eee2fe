package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Row;
import org.otolith.api.input.InputException;
import org.otolith.api.likelihood.ScalarLikelihood;
import org.otolith.api.math.Real;
import org.otolith.api.math.Special;
import org.otolith.api.model.Parameters;
import org.otolith.api.model.ScalarSeries;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.result.SeriesId;

/** A series of catches or index values in one build. */
public final class ScalarObservations implements ScalarSeries {
  /**
   * An observation with its prediction and spread given those before it, and its place among the
   * terms.
   */
  public record Observation(Row row, double observed, Real predicted, Real spread, int term) {}

  /** An observation's prediction and spread by itself, and how it is tied to those before it. */
  private record Alone(Real predicted, Real spread, CorrelatedErrors.Link link) {}

  private final Parameters parameters;
  private final Ledger ledger;
  private final SeriesRows series;
  private final Settings settings;
  private final ScalarLikelihood.Density density;
  private final List<Observation> observations = new ArrayList<>();

  /** The share that the model gives of each exact value that it cannot match. */
  private final IdentityHashMap<Row, Double> unmatched = new IdentityHashMap<>();

  private final List<Alone> alone = new ArrayList<>();
  private String unit = "";
  private @Nullable SeriesErrors errors;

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

  public boolean isCorrelated() {
    return alone.stream().anyMatch(each -> !each.link.earlier().isEmpty());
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
    fit(unitOfValues, prediction, rows -> OwnErrors.of(parameters, series, density, rows));
  }

  @Override
  public void fitAsSum(
      String unitOfValues,
      Function<Row, Real> prediction,
      Map<ScalarSeries, Function<Row, Real>> parts) {
    if (settings.has("sd")
        || settings.has("sd_column")
        || series.allYears.stream().anyMatch(row -> row.has("cv"))) {
      fit(unitOfValues, prediction);
    } else {
      fit(
          unitOfValues,
          prediction,
          rows ->
              new SummedErrors(
                  parts.entrySet().stream()
                      .map(part -> new SummedErrors.Part(errorsOf(part.getKey()), part.getValue()))
                      .toList()));
    }
  }

  private SeriesErrors errorsOf(ScalarSeries part) {
    ScalarObservations other = (ScalarObservations) part;
    if (other.errors == null || !other.series.isLognormal() || !series.isLognormal()) {
      throw new InputException(
          settings.location(),
          settings.path()
              + " needs an sd of its own. It can take its errors from "
              + other.id().path()
              + " only if that comes before it and has values to fit, and both are lognormal");
    }
    return other.errors;
  }

  private void fit(
      String unitOfValues,
      Function<Row, Real> prediction,
      Function<List<Row>, SeriesErrors> declare) {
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
      errors = declare.apply(List.copyOf(predictions.keySet()));
      add(predictions, errors, MissingCells.of(series, predictions.keySet(), prediction));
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
    for (int i = 0; i < observations.size(); i++) {
      Observation each = observations.get(i);
      double predicted = alone.get(i).predicted.value();
      double spread = alone.get(i).spread.value();
      points.add(
          new ScalarFit.Point(
              each.row.cell().withFleet(series.id.fleet()),
              each.observed,
              predicted,
              spread,
              density.residual(each.observed, each.predicted.value(), each.spread.value()),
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
    boolean correlated = isCorrelated();
    List<Real> innovations = new ArrayList<>();
    for (int i = 0; i < observations.size(); i++) {
      Observation each = observations.get(i);
      double predicted = given(alone.get(i), innovations).value();
      double drawn = -1;
      // The tables hold no negative values, so a normal error is cut off at 0.
      for (int attempt = 0; attempt < 100 && drawn < 0; attempt++) {
        drawn = density.simulate(predicted, each.spread.value(), random);
      }
      innovations.add(
          correlated
              ? Real.of(density.residual(drawn, predicted, each.spread.value()))
              : Real.ZERO);
      List<Row> old = series.partsOf(each.row);
      old.forEach(row -> replacements.put(row, List.of()));
      replacements.put(
          old.get(0),
          List.of(each.row.with(series.layout.valueColumn(each.row).orElseThrow(), drawn)));
    }
  }

  private void add(Map<Row, Real> predictions, SeriesErrors errors, Map<Row, Real> missing) {
    List<Row> rows = new ArrayList<>(predictions.keySet());
    rows.addAll(missing.keySet());
    List<CorrelatedErrors.Link> links = CorrelatedErrors.links(errors, rows);
    List<Real> innovations = new ArrayList<>();
    for (Map.Entry<Row, Real> each : predictions.entrySet()) {
      Row row = each.getKey();
      Alone own =
          new Alone(
              each.getValue(), errors.spread(row, each.getValue()), links.get(innovations.size()));
      if (own.spread.isZero()) {
        ledger.reject(settings.location("sd"), settings.path("sd") + " must be above 0");
      }
      double observed = series.value(row);
      Real predicted = given(own, innovations);
      Real spread = own.spread.times(own.link.own());
      innovations.add(
          errors.areCorrelated()
              ? Real.of(Math.log(observed))
                  .minus(predicted.log().plus(density.logShift(spread)))
                  .dividedBy(spread)
              : Real.ZERO);
      alone.add(own);
      observations.add(new Observation(row, observed, predicted, spread, ledger.terms().size()));
      Real term = density.negativeLogLikelihood(observed, predicted, spread);
      ledger
          .terms()
          .add(new Term(series.id.path(), Term.Kind.OBSERVATION, row.cell(), row.location(), term));
      series.partsOf(row).forEach(ledger.usage::use);
    }
    int place = predictions.size();
    for (Map.Entry<Row, Real> each : missing.entrySet()) {
      MissingCells.declare(
          series,
          each.getKey(),
          errors.spread(each.getKey(), each.getValue()).times(links.get(place++).own()));
    }
  }

  /** Returns a prediction, given the innovations of the rows before it. */
  private Real given(Alone own, List<Real> innovations) {
    if (own.link.earlier().isEmpty()) {
      return own.predicted;
    }
    Real shift =
        density.logShift(own.spread).minus(density.logShift(own.spread.times(own.link.own())));
    return own.predicted.times(
        own.link.expected(innovations::get).times(own.spread).plus(shift).exp());
  }
}
