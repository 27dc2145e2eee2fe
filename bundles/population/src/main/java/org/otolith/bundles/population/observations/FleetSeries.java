package org.otolith.bundles.population.observations;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.math.Real;
import org.otolith.api.model.CompositionSeries;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.Quantity;
import org.otolith.api.model.ScalarSeries;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Schedule;
import org.otolith.api.result.Assumption;
import org.otolith.bundles.population.fleets.Coverage;
import org.otolith.bundles.population.fleets.Fleet;
import org.otolith.bundles.population.fleets.FleetData;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.model.Model;
import org.otolith.bundles.population.model.Past;
import org.otolith.bundles.population.stock.Frame;

/** One fleet's catches, index and compositions, each beside what the model predicts. */
public final class FleetSeries {
  private static final Quantity CATCHABILITY =
      Quantity.positive("index_catchability", "Catchability of the index", "");

  private static final Quantity EXACT_CATCH =
      Quantity.positive("exact_catch", "Catch that F is solved from", "");

  /** A solved catch that is further off than this, in its log, was not taken. */
  private static final double MISSED = 1e-3;

  /** The spread of the penalty on such a miss, which keeps the stock large enough. */
  private static final double EXACT_SD = 0.01;

  private final ModelContext context;
  private final Model model;
  private final Frame frame;
  private final Fleet fleet;
  private final FleetData data;
  private @Nullable ParameterField catchability;
  private @Nullable ParameterField power;

  public FleetSeries(ModelContext context, Model model, Fleet fleet) {
    this.context = context;
    this.model = model;
    this.fleet = fleet;
    frame = model.frame();
    data = fleet.data();
  }

  /** Adds each series' likelihood. */
  public void fit(IntFunction<Findings> in) {
    PartsOfRows.report(context, fleet);

    data.catches().ifPresent(series -> fitCatch(series, in));
    data.index().ifPresent(series -> fitIndex(series, in));
    data.ages()
        .ifPresent(
            series -> fit(TableLayout.AGE_COMP, series, (year, sex) -> in.apply(year).ages(sex)));
    data.lengths()
        .ifPresent(
            series ->
                fit(TableLayout.LENGTH_COMP, series, (year, sex) -> in.apply(year).lengths(sex)));
  }

  /** Declares the parameters of its catch and index, where no fish are there to fit them to. */
  public void declare() {
    var unused = model.catchScale(fleet);
    data.index()
        .filter(series -> !series.rows().isEmpty())
        .ifPresent(series -> declare(series, cell -> 1));
  }

  /** Returns what the model predicts of a row of catches, or of index values. */
  public Real expected(TableLayout table, Row row, Predictions predictions) {
    return table.equals(TableLayout.CATCH)
        ? catches(data.catches().orElseThrow(), year -> predictions).apply(row)
        : index(
            totals(table, data.index().orElseThrow(), (year, sex) -> predictions.index(sex)), row);
  }

  /** Returns what one fish adds to its index, if it has one of the fish that it selects. */
  public Optional<Schedule> perFish(Past past) {
    if (catchability == null || !data.settings().child("index").text("of").equals("fish")) {
      return Optional.empty();
    }
    List<Row> rows = FleetData.rows(data.index());
    Real counted =
        Real.of(
            model
                .sexed()
                .shares(TableLayout.INDEX, fleet.name(), rows)
                .applyAsDouble(rows.get(rows.size() - 1)));
    Schedule q = frame.schedule(catchability);
    return Optional.of(
        (year, sex) ->
            Reals.times(
                Reals.times(
                    new Predictions(model, fleet, past.in(year), year).perFish(sex),
                    q.at(year, sex)),
                counted));
  }

  /** Catch = scale x the sum of F Nbar, times weight if it is in weight. */
  private Function<Row, Real> catches(ScalarSeries series, IntFunction<Findings> in) {
    Totals total = totals(TableLayout.CATCH, series, (year, sex) -> in.apply(year).catches(sex));
    Optional<ParameterField> scale = model.catchScale(fleet);
    return scale.isPresent() ? row -> total.times(scale.get(), row) : total::of;
  }

  private void fitCatch(ScalarSeries series, IntFunction<Findings> in) {
    if (fleet.isSolved()) {
      match(series, catches(series, in));
    } else if (data.summed().isEmpty()) {
      series.fit(unit("catch"), catches(series, in));
    } else {
      Map<ScalarSeries, Function<Row, Real>> parts = new LinkedHashMap<>();
      for (Fleet part : in.apply(frame.fitted().first()).summed()) {
        parts.put(
            part.data().catches().orElseThrow(),
            totals(TableLayout.CATCH, series, (year, sex) -> in.apply(year).catchesOf(part, sex))
                ::of);
      }
      series.fitAsSum(unit("catch"), catches(series, in), parts);
    }
  }

  /** Catches that F is solved from add nothing to the objective, as long as they can be taken. */
  private void match(ScalarSeries series, Function<Row, Real> predicted) {
    Settings settings = data.settings().child("catch");
    for (String key : List.of("sd", "likelihood")) {
      settings.noEffect(key, "F is solved from the catch, which is taken as exact");
    }
    List<Row> pooled = new ArrayList<>();
    List<Integer> missed = new ArrayList<>();
    series.rows().stream()
        .collect(Collectors.groupingBy(Row::year, TreeMap::new, Collectors.toList()))
        .forEach(
            (year, rows) -> {
              double observed = rows.stream().mapToDouble(row -> row.number("catch")).sum();
              Real taken = Real.sum(Reals.of(rows.size(), i -> predicted.apply(rows.get(i))));
              if (observed > 0 && taken.isZero()) {
                context.reject(
                    rows.get(0)
                        .location()
                        .problem(
                            "this catch cannot be taken: the fleet does not fish, or keeps nothing,"
                                + " in that year"));
              }
              Real miss =
                  observed > 0 && !taken.isZero() ? taken.dividedBy(observed).log() : Real.ZERO;
              boolean matched = !(Math.abs(miss.value()) > MISSED);
              series.takeAsExact(
                  rows,
                  matched ? 1 : Math.exp(miss.value()),
                  miss.dividedBy(EXACT_SD).square().times(0.5));
              context.report(
                  EXACT_CATCH, Cell.ofYear(year).withFleet(fleet.name()), Real.of(observed));
              pooled.addAll(rows.size() > 1 ? rows : List.of());
              missed.addAll(matched ? List.of() : List.of(year));
            });
    String key = data.settings().path("fishing");
    if (!pooled.isEmpty()) {
      context.assume(
          Assumption.of(
                  Assumption.Kind.POOLED,
                  "catch",
                  "The catch rows of " + fleet.name(),
                  "are summed over sexes and ages, since F is solved from each year's total")
              .about(pooled)
              .changedBy(key, "To fit each of them, set " + key + " to free.")
              .material(true));
    }
    if (!missed.isEmpty()) {
      context.warn(
          "The catch of "
              + fleet.name()
              + " is not taken in "
              + missed.stream().map(String::valueOf).collect(Collectors.joining(", "))
              + ": the stock is too small to give it at "
              + key
              + ".highest, or "
              + key
              + ".steps are too few.");
    }
  }

  /** Index = catchability x the sum of selected numbers. */
  private void fitIndex(ScalarSeries series, IntFunction<Findings> in) {
    Settings settings = data.settings().child("index");
    Totals total = totals(TableLayout.INDEX, series, (year, sex) -> in.apply(year).index(sex));
    if (series.rows().isEmpty()) {
      series.fit("", total::of);
      return;
    }
    ParameterField q = declare(series, cell -> meanRatio(series.rows(), cell, total::of));
    Settings given = settings.child("catchability").untracked();
    if (fleet.ownPattern() && given.keys().stream().noneMatch(given::isGiven)) {
      context.fallBackOn(
          settings,
          "relative_to",
          "sum",
          "F over the highest F has a kink wherever two ages share the highest");
    }
    q.report(context, CATCHABILITY, fleet.name());
    series.fit(
        settings.child("catchability").has("value") ? unit("index") : "", row -> index(total, row));
  }

  private ParameterField declare(ScalarSeries index, ToDoubleFunction<Cell> start) {
    catchability =
        context.field(
            data.settings().child("index"),
            "catchability",
            cell -> Parameter.positive(start.applyAsDouble(cell)),
            data.domain(index),
            fleet.gear().isFlat() ? Set.of(Domain.Axis.BIN) : Set.of());
    Settings settings = data.settings().child("index");
    if (settings.has("power")) {
      power =
          context.field(
              settings,
              "power",
              Parameter.positive(1).between(0.05, 5).inPhase(3),
              data.domain(index));
    }
    return catchability;
  }

  private Real index(Totals fish, Row row) {
    ParameterField q = Objects.requireNonNull(catchability);
    return power == null
        ? fish.times(q, row)
        : q.at(row.cell()).times(fish.of(row).pow(power.at(row.cell())));
  }

  private Totals totals(TableLayout table, ScalarSeries series, Schedule amounts) {
    return new Totals(Coverage.of(data, table, series, model.sexed()), amounts);
  }

  private void fit(TableLayout table, CompositionSeries series, Schedule expected) {
    model.sexed().assumeOfSamples(table, data);
    List<Cell> unfished =
        series.years().stream()
            .filter(year -> fleet.fishes() && !fleet.fishesIn(year, 0))
            .filter(year -> !data.catchByYear().containsKey(year))
            .map(year -> Cell.ofYear(year).withFleet(fleet.name()))
            .toList();
    if (!unfished.isEmpty()) {
      context.assume(
          Assumption.of(
                  Assumption.Kind.ZERO,
                  table.name(),
                  "The F of " + fleet.name(),
                  "is 0, as it has samples then, but neither a catch nor an effort")
              .in(unfished)
              .changedBy("catch.csv", "If it fished, give its catch in catch.csv.")
              .material(true));
    }
    series.fit(year -> Reals.rows(frame.sexCount(), sex -> expected.at(year, sex)));
  }

  private String unit(String series) {
    return context.unit(data.settings().child(series).text("unit"));
  }

  /** Returns the geometric mean of observed over predicted, at a cell's age if it has one. */
  private static double meanRatio(List<Row> rows, Cell cell, Function<Row, Real> predicted) {
    Double age = cell.bin();
    return Math.exp(
        rows.stream()
            .filter(row -> age == null || row.number("age", -1) == age)
            .mapToDouble(row -> Math.log(row.number("value") / predicted.apply(row).value()))
            .filter(Double::isFinite)
            .average()
            .orElse(0));
  }
}
