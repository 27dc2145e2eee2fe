package org.otolith.bundles.population;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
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

/** Predicts one fleet's catch, index and compositions. */
record Observations(ModelContext context, Frame frame, Fleet fleet, Dynamics dynamics) {
  private static final Quantity CATCHABILITY =
      Quantity.positive("index_catchability", "Catchability of the index", "");

  /** Catch = scale x the sum of F Nbar, times weight if it is in weight. */
  void fitCatch() {
    if (fleet.data().catches().isEmpty()) {
      return;
    }
    ScalarSeries series = fleet.data().catches().get();
    Settings settings = fleet.data().settings().child("catch");
    Totals total =
        new Totals(
            frame,
            series,
            settings,
            frame.sexed().shares(TableLayout.CATCH, fleet.name(), series.rows()),
            (year, sex) ->
                Reals.times(dynamics.caught(fleet, year, sex), unit("catch", year, sex)));
    if (settings.has("scale") && !series.rows().isEmpty()) {
      ParameterField scale =
          context.field(settings, "scale", Parameter.positive(1), domain(series));
      series.fit(unitName(settings), row -> total.times(scale, row));
    } else {
      series.fit(unitName(settings), total::of);
    }
  }

  /** Index = catchability x the sum of selected numbers. Returns what one fish adds to it. */
  Optional<Schedule> fitIndex() {
    if (fleet.data().index().isEmpty()) {
      return Optional.empty();
    }
    ScalarSeries series = fleet.data().index().get();
    Settings settings = fleet.data().settings().child("index");
    ToDoubleFunction<Row> share =
        frame.sexed().shares(TableLayout.INDEX, fleet.name(), series.rows());
    Schedule perFish =
        (year, sex) -> Reals.times(fleet.selectivity(year, sex), unit("index", year, sex));
    Totals total =
        new Totals(
            frame,
            series,
            settings,
            share,
            (year, sex) ->
                Reals.times(perFish.at(year, sex), dynamics.at(fleet.timing(), year, sex)));
    if (series.rows().isEmpty()) {
      series.fit("", total::of);
      return Optional.empty();
    }
    ParameterField catchability =
        context.field(
            settings,
            "catchability",
            cell -> Parameter.positive(meanRatio(series.rows(), cell, total::of)),
            domain(series),
            fleet.gear().isFlat() ? Set.of(Domain.Axis.BIN) : Set.of());
    catchability.report(context, CATCHABILITY, fleet.name());
    String unit = settings.child("catchability").has("value") ? unitName(settings) : "";
    series.fit(unit, row -> total.times(catchability, row));
    Schedule q = frame.schedule(catchability);
    Real counted = Real.of(share.applyAsDouble(series.rows().get(series.rows().size() - 1)));
    return Optional.of(
        (year, sex) -> Reals.times(Reals.times(perFish.at(year, sex), q.at(year, sex)), counted));
  }

  void fitCompositions(Optional<Real[][]> ageingError) {
    FleetData data = fleet.data();
    Gear gear = fleet.gear();
    if (data.ages().isPresent()) {
      Optional<Real[][]> misreading =
          ageingError.filter(matrix -> data.settings().child("age_comp").flag("ageing_error"));
      fit(
          TableLayout.AGE_COMP,
          data.ages().get(),
          (year, sex) -> {
            Real[] truth = sampled(gear.selectivity(), year, sex);
            return misreading.map(matrix -> Reals.through(truth, matrix)).orElse(truth);
          });
    }
    if (data.lengths().isPresent()) {
      fit(
          TableLayout.LENGTH_COMP,
          data.lengths().get(),
          (year, sex) -> {
            Real[] byBin = sampled(gear.byBin(), year, sex);
            return data.growth()
                .map(
                    growth ->
                        Reals.times(
                            Reals.through(byBin, growth.key()[sex]), gear.byLength().at(year, sex)))
                .orElse(byBin);
          });
    }
  }

  private void fit(TableLayout table, CompositionSeries series, Schedule expected) {
    frame.sexed().assumeOfSamples(table, fleet.data());
    List<Cell> unfished =
        series.years().stream()
            .filter(year -> fleet.fishes() && !fleet.fishesIn(year, 0))
            .filter(year -> !fleet.data().catchByYear().containsKey(year))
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

  /** Returns the catch; or for a survey, or a year without fishing, the selected numbers. */
  private Real[] sampled(Schedule selectivity, int year, int sex) {
    Real[] selected = selectivity.at(year, sex);
    if (fleet.fishesIn(year, 0) || fleet.fishesIn(year, frame.sexCount() - 1)) {
      return Reals.times(
          Reals.times(fleet.intensity().at(year, sex), selected),
          dynamics.at(Double.NaN, year, sex));
    }
    return Reals.times(selected, dynamics.at(fleet.timing(), year, sex));
  }

  private Real[] unit(String series, int year, int sex) {
    return fleet.data().inWeight(series)
        ? fleet.weights(year, sex)
        : Reals.filled(frame.binCount(), Real.ONE);
  }

  private String unitName(Settings series) {
    return context.unit(series.text("unit"));
  }

  private static Domain domain(ScalarSeries series) {
    List<Row> rows = series.rows();
    return new Domain(
        rows.stream().map(Row::year).distinct().toList(),
        List.of(),
        rows.stream()
            .filter(row -> row.has("age"))
            .map(row -> row.number("age"))
            .distinct()
            .sorted()
            .toList());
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
