package com.example.fisheries;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ScalarSeries;
import org.otolith.api.model.StateProcess;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Population;

/** A fishery, a survey or both. */
final class Fleet {
  private final ModelContext context;
  private final String name;
  private final Map<Integer, Real> fishingMortality = new HashMap<>();
  private final Optional<ScalarSeries> catches;
  private final Optional<ScalarSeries> index;
  private final Real catchability;

  Fleet(ModelContext context, String name, Settings settings, double roughBiomass) {
    this.context = context;
    this.name = name;
    catches = series(TableLayout.CATCH, settings);
    index = series(TableLayout.INDEX, settings);
    catches.ifPresent(series -> walk(series.rows(), settings.child("catch"), roughBiomass));
    if (index.isPresent()) {
      double typical =
          index.get().rows().stream().mapToDouble(row -> row.number("value")).average().orElse(1);
      catchability =
          context.parameter(
              settings.child("index"), "catchability", Parameter.positive(typical / roughBiomass));
    } else {
      catchability = Real.ZERO;
    }
  }

  Real fishingMortality(int year) {
    return fishingMortality.getOrDefault(year, Real.ZERO);
  }

  /** Hands the platform a prediction for each observation. */
  void fit(Trajectory stock) {
    catches.ifPresent(
        series ->
            series.fit(
                context.unit("weight"),
                row -> fishingMortality(row.year()).times(stock.meanBiomass(row.year()))));
    index.ifPresent(series -> series.fit("", row -> catchability.times(stock.biomass(row.year()))));
  }

  Population.Fleet view() {
    Population.Values one = Trajectory.values(year -> Real.ONE);
    return new Population.Fleet(
        name,
        catches.isPresent(),
        Trajectory.values(this::fishingMortality),
        one,
        one,
        true,
        0,
        index.map(series -> Trajectory.values(year -> catchability)));
  }

  private Optional<ScalarSeries> series(TableLayout table, Settings settings) {
    return settings.has(table.name())
        ? Optional.of(context.scalarSeries(table, name, settings.child(table.name())))
        : Optional.empty();
  }

  /** Gives ln F a step for each year with a catch above 0. In other years F is 0. */
  private void walk(List<Row> rows, Settings settings, double roughBiomass) {
    StateProcess walk = context.process(settings.path("f"), settings);
    Real sd = context.parameter(settings, "step_sd", Parameter.standardDeviation(0.3));
    Real last = null;
    for (Row row : rows) {
      if (row.number("catch") > 0 && !fishingMortality.containsKey(row.year())) {
        Cell cell = Cell.ofYear(row.year());
        double start = Math.log(row.number("catch") / roughBiomass);
        last = last == null ? walk.free(cell, start) : walk.normal(cell, start, last, sd);
        fishingMortality.put(row.year(), last.exp());
      }
    }
  }
}
