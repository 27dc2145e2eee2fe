package org.otolith.bundles.population;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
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
    Function<Row, Real> total =
        totals(
            series,
            settings,
            (year, sex) ->
                Reals.times(dynamics.caught(fleet, year, sex), unit("catch", year, sex)));
    if (settings.has("scale") && !series.rows().isEmpty()) {
      ParameterField scale =
          context.field(settings, "scale", Parameter.positive(1), domain(series));
      series.fit(unitName(settings), row -> total.apply(row).times(scale.at(row.cell())));
    } else {
      series.fit(unitName(settings), total);
    }
  }

  /** Index = catchability x the sum of selected numbers. Returns what one fish adds to it. */
  Optional<Schedule> fitIndex() {
    if (fleet.data().index().isEmpty()) {
      return Optional.empty();
    }
    ScalarSeries series = fleet.data().index().get();
    Settings settings = fleet.data().settings().child("index");
    Schedule perFish =
        (year, sex) -> Reals.times(fleet.selectivity(year, sex), unit("index", year, sex));
    Function<Row, Real> total =
        totals(
            series,
            settings,
            (year, sex) ->
                Reals.times(perFish.at(year, sex), dynamics.at(fleet.timing(), year, sex)));
    if (series.rows().isEmpty()) {
      series.fit("", total);
      return Optional.empty();
    }
    ParameterField catchability =
        context.field(
            settings,
            "catchability",
            cell -> Parameter.positive(meanRatio(series.rows(), cell, total)),
            domain(series),
            fleet.gear().isFlat() ? Set.of(Domain.Axis.BIN) : Set.of());
    catchability.report(context, CATCHABILITY, fleet.name());
    String unit = settings.child("catchability").has("value") ? unitName(settings) : "";
    series.fit(unit, row -> catchability.at(row.cell()).times(total.apply(row)));
    Schedule q = frame.schedule(catchability);
    return Optional.of((year, sex) -> Reals.times(perFish.at(year, sex), q.at(year, sex)));
  }

  void fitCompositions(Optional<Real[][]> ageingError) {
    FleetData data = fleet.data();
    Gear gear = fleet.gear();
    if (data.ages().isPresent()) {
      Optional<Real[][]> misreading =
          ageingError.filter(matrix -> data.settings().child("age_comp").flag("ageing_error"));
      fit(
          data.ages().get(),
          (year, sex) -> {
            Real[] truth = sampled(gear.selectivity(), year, sex);
            return misreading.map(matrix -> Reals.through(truth, matrix)).orElse(truth);
          });
    }
    if (data.lengths().isPresent()) {
      fit(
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

  private void fit(CompositionSeries series, Schedule expected) {
    List<Integer> unfished =
        series.years().stream()
            .filter(year -> fleet.fishes() && !fleet.fishesIn(year, 0))
            .filter(year -> !fleet.data().catchByYear().containsKey(year))
            .toList();
    if (!unfished.isEmpty()) {
      context.warn(
          (fleet.name() + " has samples in " + unfished + ", but neither a catch nor an effort,")
              + " so its F there is 0.");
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

  /** Returns the sum of some amounts over the sexes and ages that a row stands for. */
  private Function<Row, Real> totals(ScalarSeries series, Settings settings, Schedule amounts) {
    Schedule known = frame.remembered(amounts);
    double oldest =
        series.rows().stream().mapToDouble(row -> row.number("age", -1)).max().orElse(-1);
    boolean plusGroup = settings.has("plus_group") && settings.flag("plus_group");
    return row -> {
      int from = row.has("age") ? Math.max(0, frame.binOf(row.number("age"))) : 0;
      boolean open = !row.has("age") || (plusGroup && row.number("age") == oldest);
      int only = row.has("sex") ? frame.sexes().indexOf(row.text("sex")) : -1;
      Real total = Real.ZERO;
      for (int sex = 0; sex < frame.sexCount(); sex++) {
        if (only < 0 || only == sex) {
          Real[] values = known.at(row.year(), sex);
          total =
              total.plus(
                  open ? Real.sum(Arrays.copyOfRange(values, from, values.length)) : values[from]);
        }
      }
      return total;
    };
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
