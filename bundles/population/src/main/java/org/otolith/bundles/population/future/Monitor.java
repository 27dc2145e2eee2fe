package org.otolith.bundles.population.future;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.model.ModelContext;
import org.otolith.api.population.Dynamics;
import org.otolith.bundles.population.cycle.Season;
import org.otolith.bundles.population.cycle.Year;
import org.otolith.bundles.population.fleets.Fleet;
import org.otolith.bundles.population.growth.LengthAtAge;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.model.Model;
import org.otolith.bundles.population.observations.FleetSeries;
import org.otolith.bundles.population.observations.Predictions;
import org.otolith.bundles.population.observations.UnknownCatches;

/** The fleets' observations of the years to come, by the code that predicts the real ones. */
final class Monitor {
  private final Model model;
  private final Map<String, FleetSeries> series = new HashMap<>();

  Monitor(ModelContext context, Model model) {
    this.model = model;
    for (Fleet fleet : model.fleets()) {
      FleetSeries own = new FleetSeries(context, model, fleet);
      own.declare();
      series.put(fleet.name(), own);
    }
  }

  /** Returns the predictions of a year, counted from 0 for the first to come. */
  Dynamics.Observed in(int step, Year now) {
    int year = Math.min(model.frame().fitted().last() + 1 + step, model.frame().years().last());
    return new Dynamics.Observed() {
      @Override
      public double expected(TableLayout table, String fleet, Row row) {
        Row dated = row.with("year", year).withBinEnd(row.binEnd());
        return Objects.requireNonNull(series.get(fleet))
            .expected(table, dated, predictions(fleet))
            .value();
      }

      @Override
      public double[][] composition(TableLayout table, String fleet) {
        Predictions predictions = predictions(fleet);
        return Reals.values(
            Reals.rows(
                model.frame().sexCount(),
                table.equals(TableLayout.AGE_COMP) ? predictions::ages : predictions::lengths));
      }

      @Override
      public List<Double> bins(TableLayout table) {
        return model
            .traits()
            .growth()
            .filter(growth -> table.equals(TableLayout.LENGTH_COMP))
            .map(LengthAtAge::edges)
            .orElse(model.frame().bins());
      }

      @Override
      public double relativeEffort(String fleet) {
        Fleet own = named(fleet);
        if (!own.fishes() || own.isSolved() || UnknownCatches.isFree(own.data().settings())) {
          return Double.NaN;
        }
        Function<Season, Amounts> dead = season -> season.fisheries().get(own.fishery()).dead();
        return now.conditions().total(dead).sum().value()
            / model.conditions(year).total(dead).sum().value();
      }

      private Predictions predictions(String fleet) {
        return new Predictions(model, named(fleet), now, year);
      }
    };
  }

  private Fleet named(String name) {
    return model.fleets().stream()
        .filter(fleet -> fleet.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("there is no fleet " + name));
  }
}
