package org.otolith.bundles.population;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Population;
import org.otolith.api.population.Schedule;
import org.otolith.bundles.population.firstyear.FirstYear;
import org.otolith.bundles.population.fleets.Fleet;
import org.otolith.bundles.population.future.CatchUnits;
import org.otolith.bundles.population.future.ModelOutlook;
import org.otolith.bundles.population.model.Model;
import org.otolith.bundles.population.model.Past;
import org.otolith.bundles.population.observations.FishInView;
import org.otolith.bundles.population.observations.FleetSeries;
import org.otolith.bundles.population.observations.MixedStocks;
import org.otolith.bundles.population.observations.Predictions;
import org.otolith.bundles.population.observations.UnknownCatches;
import org.otolith.bundles.population.observations.UnusedTables;
import org.otolith.bundles.population.recruits.Stocking;
import org.otolith.bundles.population.results.PopulationView;
import org.otolith.bundles.population.results.Reports;
import org.otolith.bundles.population.results.StockReports;
import org.otolith.bundles.population.stock.Frame;
import org.otolith.bundles.population.stock.Range;

/** Builds either model: its parts, its past, its observations, and what it offers to analyses. */
final class Assessment {
  private Assessment() {}

  /** Returns the tables that a population's settings call for, beyond the usual ones. */
  static List<TableLayout> tables(Settings population) {
    return population.has("stocking") ? List.of(Stocking.TABLE) : List.of();
  }

  static void build(
      ModelContext context,
      Settings population,
      Settings fleets,
      BiFunction<ModelContext, Settings, Model.Structure> structure) {
    List<Model> stocks =
        Model.ofStocks(context, population, fleets, structure.apply(context, population));
    if (stocks.size() > 1) {
      buildSeveral(context, population, stocks);
      return;
    }
    Model model = stocks.get(0);
    Past past = new Past(model, FirstYear.numbers(context, population, model));
    Map<String, FleetSeries> series = new HashMap<>();
    for (Fleet fleet : model.fleets()) {
      FleetSeries own = new FleetSeries(context, model, fleet);
      own.fit(year -> new Predictions(model, fleet, past.in(year), year));
      series.put(fleet.name(), own);
    }
    FishInView.fit(context, population, model, past);
    UnknownCatches.report(context, model, past);
    UnusedTables.report(context, population, model);
    List<Integer> fbarBins = fbarBins(context, population, model);
    new Reports(context, model, past).write(population, fbarBins);
    context.expose(
        Population.class,
        () -> {
          synchronized (past) {
            Map<String, Schedule> indices = new HashMap<>();
            series.forEach(
                (name, own) -> own.perFish(past).ifPresent(each -> indices.put(name, each)));
            PopulationView view = new PopulationView(model, past);
            Population.Recruits recruits = view.recruits();
            CatchUnits units = CatchUnits.of(model);
            ModelOutlook.Onward onward =
                new ModelOutlook.Onward(
                    context.continuation(),
                    again(population.untracked(), fleets.untracked(), structure));
            return view.build(fbarBins, indices, units::in, recruits)
                .dynamics(ModelOutlook.of(units, past, fbarBins, recruits, onward))
                .build();
          }
        });
  }

  /** The fleets see the sum of the stocks. A view is that of one stock, so there is none. */
  private static void buildSeveral(ModelContext context, Settings population, List<Model> models) {
    Model first = models.get(0);
    for (Fleet fleet : first.fleets()) {
      if (fleet.isSolved()) {
        throw new InputException(
            fleet.data().settings().location("fishing"),
            "F cannot be solved from the catch of several stocks; use fishing: free");
      }
    }
    List<Reports> stocks = new ArrayList<>();
    for (Model model : models) {
      if (!model.recruits().relation().usesSpawners()) {
        model
            .member()
            .settings()
            .child("recruitment")
            .noEffect("spawners", "this recruitment does not depend on the spawners");
      }
      stocks.add(
          new Reports(
              context,
              model,
              new Past(model, FirstYear.numbers(context, model.member().settings(), model))));
    }
    for (Fleet fleet : first.fleets()) {
      new FleetSeries(context, first, fleet)
          .fit(
              year ->
                  new MixedStocks(
                      stocks.stream()
                          .map(
                              each ->
                                  new Predictions(each.model(), fleet, each.past().in(year), year))
                          .toList()));
    }
    stocks.forEach(each -> UnknownCatches.report(context, each.model(), each.past()));
    UnusedTables.report(context, population, first);
    new StockReports(stocks).write(fbarBins(context, population, first));
  }

  private static Function<ModelContext, Model> again(
      Settings population,
      Settings fleets,
      BiFunction<ModelContext, Settings, Model.Structure> structure) {
    return context ->
        Model.ofStocks(context, population, fleets, structure.apply(context, population)).get(0);
  }

  /** Returns the bins that the model file names, or else all that are fished. */
  private static List<Integer> fbarBins(ModelContext context, Settings population, Model model) {
    Frame frame = model.frame();
    String key = frame.isAgeStructured() ? "fbar_ages" : "fbar_lengths";
    List<Fleet> fisheries = model.fisheries();
    return Range.select(context, population, key, frame.bins()).stream()
        .filter(
            bin ->
                population.has(key)
                    || fisheries.isEmpty()
                    || fisheries.stream().anyMatch(fleet -> fleet.data().bins().contains(bin)))
        .map(frame::binOf)
        .toList();
  }
}
