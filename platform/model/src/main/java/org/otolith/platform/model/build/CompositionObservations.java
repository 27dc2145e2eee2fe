package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.input.InputException;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.likelihood.WeightingScheme.Sampling;
import org.otolith.api.math.Real;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.CompositionSeries;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.Assumption.Kind;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.SeriesId;
import org.otolith.platform.engine.tape.Kernels;

/** A series of compositions in one build. */
public final class CompositionObservations implements CompositionSeries {
  /** A sample with its expected proportions, and its place among the terms. */
  public record Observation(Sample sample, Real[] expected, int term) {}

  /** Keeps the log of a proportion finite where its selectivity underflows. */
  private static final double FLOOR = 1e-60;

  private final Parameters parameters;
  private final Ledger ledger;
  private final SeriesRows series;
  private final Settings settings;
  private final CompositionLikelihood family;
  private final List<ObservedComposition> sampled;
  private final List<ObservedComposition> fitted = new ArrayList<>();
  private final List<Comparison> comparisons = new ArrayList<>();
  private final List<Observation> observations = new ArrayList<>();
  private CompositionLikelihood.@Nullable Density density;

  CompositionObservations(
      Parameters parameters, Ledger ledger, SeriesRows series, List<ObservedComposition> sampled) {
    this.parameters = parameters;
    this.ledger = ledger;
    this.series = series;
    settings = series.settings;
    family = settings.service("likelihood", CompositionLikelihood.class);
    this.sampled = sampled;
  }

  public SeriesId id() {
    return series.id;
  }

  public Settings settings() {
    return settings;
  }

  /** Returns the density of a series that has {@link #observations}. */
  public CompositionLikelihood.Density density() {
    return Objects.requireNonNull(density);
  }

  public List<Observation> observations() {
    return observations;
  }

  /** Returns the series' scheme, if that still revises its sample sizes. */
  public Optional<WeightingScheme> iterativeScheme() {
    if (!settings.has("weighting")
        || fitted.isEmpty()
        || ledger.blueprint.sampleSizes().containsKey(series.id.path())) {
      return Optional.empty();
    }
    return Optional.of(settings.service("weighting", WeightingScheme.class))
        .filter(WeightingScheme::isIterative);
  }

  @Override
  public List<Integer> years() {
    return sampled.stream().map(sample -> sample.sampling().year()).toList();
  }

  @Override
  public void fit(IntFunction<Real[][]> expected) {
    for (ObservedComposition sample : sampled) {
      Comparison comparison =
          compare(sample, sample.cells().pool(expected.apply(sample.sampling().year())));
      if (comparison != null) {
        comparisons.add(comparison);
        fitted.add(sample);
      }
    }
    if (fitted.isEmpty()) {
      return;
    }
    double[] sizes = sizes();
    boolean revisable = iterativeScheme().isPresent();
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < sizes.length; i++) {
      Comparison each = comparisons.get(i);
      Real size = revisable ? ledger.source.sampleSize(series.id, sizes[i]) : Real.of(sizes[i]);
      samples.add(
          new Sample(
              fitted.get(i).sampling().year(), each.cells, each.observed, size, each.inflation));
    }
    density = family.create(parameters, settings.child("likelihood"), samples);
    for (int i = 0; i < sizes.length; i++) {
      Sample sample = samples.get(i);
      Real term = density.negativeLogLikelihood(sample, comparisons.get(i).expected);
      observations.add(new Observation(sample, comparisons.get(i).expected, ledger.terms().size()));
      Cell cell = Cell.ofYear(sample.year()).withFleet(series.id.fleet());
      ledger
          .terms()
          .add(
              new Term(
                  series.id.path(),
                  Term.Kind.OBSERVATION,
                  cell,
                  fitted.get(i).sampling().location(),
                  term));
    }
  }

  /** Returns the series beside its predictions, in a build from constants. */
  public CompositionFit result() {
    List<CompositionFit.Year> years = new ArrayList<>();
    for (int i = 0; i < observations.size(); i++) {
      Sample sample = observations.get(i).sample;
      double[] expected = Real.values(observations.get(i).expected);
      years.add(
          new CompositionFit.Year(
              fitted.get(i).sampling(),
              sample.cells(),
              sample.observed(),
              expected,
              density().residuals(sample, expected),
              sample.size().value(),
              density().effectiveSampleSize(sample, expected),
              comparisons.get(i).ends));
    }
    String weighting = settings.has("weighting") ? settings.child("weighting").text("type") : "";
    return new CompositionFit(
        series.id, settings.child("likelihood").text("type"), family.measure(), weighting, years);
  }

  /** Returns what turns the series' terms into a distribution; NaN if nothing can. */
  public double omittedConstant() {
    return observations.stream().mapToDouble(this::omittedConstant).sum();
  }

  /** Returns one sample's part of {@link #omittedConstant()}. */
  public double omittedConstant(Observation observation) {
    return family.measure() == CompositionLikelihood.Measure.NONE
        ? Double.NaN
        : density().omittedConstant(observation.sample);
  }

  /** Draws each sample anew, and says which rows replace which. */
  void simulate(RandomGenerator random, Map<Row, List<Row>> replacements) {
    for (int i = 0; i < observations.size(); i++) {
      Sample sample = observations.get(i).sample;
      List<Row> old = fitted.get(i).rows();
      String column = series.layout.valueColumn(old.get(0)).orElseThrow();
      double total = column.equals("count") ? Vectors.sum(fitted.get(i).amounts()) : 1;
      // Rows in pooled tails stay, as zeros, so that the series keeps its range.
      Map<Cell, Row> rows = new LinkedHashMap<>();
      for (Row row : old) {
        rows.put(row.cell(), row.with(column, 0));
        replacements.put(row, List.of());
      }
      double[] drawn =
          density().simulate(sample, Real.values(observations.get(i).expected), random);
      for (int b = 0; b < drawn.length; b++) {
        Cell cell = sample.cells().get(b);
        Row row =
            old.get(0)
                .with(series.bin(), Objects.requireNonNull(cell.bin()))
                .with(column, total * drawn[b]);
        row = cell.sex() == null ? row : row.with("sex", cell.sex());
        rows.put(row.cell(), row);
      }
      replacements.put(old.get(0), fitted.get(i).cells().withEnds(rows.values()));
    }
  }

  private record Comparison(
      List<Cell> cells, double[] ends, double[] observed, Real[] expected, double inflation) {}

  /** Normalises both sides over the cells that the model can fill; null if that leaves nothing. */
  private @Nullable Comparison compare(ObservedComposition sample, Real[] numbers) {
    double added = settings.number("added_constant");
    Real total = Real.sum(numbers);
    int[] kept =
        IntStream.range(0, numbers.length).filter(b -> added > 0 || !numbers[b].isZero()).toArray();
    double[] observed = Kernels.gather(sample.amounts(), kept, new double[kept.length]);
    double observedTotal = Vectors.sum(observed);
    if (total.isZero() || kept.length < 2 || observedTotal == 0) {
      sample.leaveOut(ledger, "the model has no catch, or only one bin, to compare in that year");
      ledger.assume(
          series
              .ofYears(
                  Kind.DROPPED,
                  sample.rows(),
                  "are left out, as the model has no such fish, or only one class, to compare them"
                      + " with")
              .changedBy(
                  settings.path(),
                  "See the fleet's catch, years and range, and the pooling of "
                      + settings.path()
                      + ".")
              .material(true));
      return null;
    }
    List<Row> impossible = new ArrayList<>();
    for (Row row : sample.rows()) {
      if (kept.length < numbers.length
          && series.value(row) > 0
          && numbers[sample.cells().cellOf(row)].isZero()) {
        ledger.usage.leaveOut(row, "the model can have no such fish in that year");
        impossible.add(row);
      } else {
        ledger.usage.use(row);
      }
    }
    String key = settings.path("added_constant");
    series.assume(
        Kind.DROPPED,
        impossible,
        "are left out, as the model can have no such fish",
        key,
        "Setting " + key + " would keep them.",
        true);
    double inflation = 1 + kept.length * added;
    Real share = total.times(inflation).reciprocal();
    List<Cell> all = sample.cells().cells();
    List<Cell> cells = new ArrayList<>();
    Real[] expected = new Real[kept.length];
    for (int b = 0; b < kept.length; b++) {
      cells.add(all.get(kept[b]));
      observed[b] /= observedTotal;
      expected[b] = numbers[kept[b]].times(share).plus(added / inflation + FLOOR);
    }
    double[] ends = Arrays.stream(kept).mapToDouble(sample.cells()::end).toArray();
    return new Comparison(List.copyOf(cells), ends, observed, expected, inflation);
  }

  private double[] sizes() {
    List<Sampling> samplings = fitted.stream().map(ObservedComposition::sampling).toList();
    NavigableMap<Integer, Double> settled = ledger.blueprint.sampleSizes().get(series.id.path());
    double[] sizes = new double[samplings.size()];
    if (settled != null && !settled.isEmpty()) {
      // A year that the earlier fit did not have takes the size of the year before it.
      Arrays.setAll(
          sizes,
          i ->
              Objects.requireNonNullElse(
                      settled.floorEntry(samplings.get(i).year()), settled.firstEntry())
                  .getValue());
    } else if (settings.has("weighting")) {
      sizes =
          settings
              .service("weighting", WeightingScheme.class)
              .initial(settings.child("weighting"), samplings);
    } else {
      Arrays.setAll(sizes, i -> samplings.get(i).given());
    }
    for (int i = 0; i < sizes.length; i++) {
      if (!(sizes[i] > 0 && sizes[i] < Double.POSITIVE_INFINITY)) {
        throw new InputException(
            samplings.get(i).location(),
            "this sample has no size: fill in the column n or ess, or give "
                + series.id.path()
                + " a fixed weighting");
      }
    }
    return sizes;
  }
}
