package com.example.fisheries;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.TableLayout;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ProcessModel;
import org.otolith.api.model.SeriesOptions;
import org.otolith.api.model.StateProcess;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Population;

/** A Schaefer model of biomass, fitted to catches in weight and indices of biomass. */
@Component(service = ProcessModel.class)
public final class SurplusProduction implements ProcessModel {
  @Override
  public Description description() {
    return Description.of(
        "surplus-production",
        "Biomass grows logistically, with lognormal error in each year's production. Each fleet's"
            + " fishing mortality is a random walk.",
        Option.parameter(
            "growth_rate", "The yearly surplus of a very small stock, per unit of it."),
        Option.parameter("capacity", "The biomass of an unfished stock."),
        Option.parameter("first_depletion", "The first year's biomass over capacity.").orElse(1),
        Option.number("natural_mortality", "The rate of loss that production makes good.")
            .positive()
            .orElse(0.2),
        Option.parameter("sd", "The SD of log production.").orElse(0.2),
        StateProcess.OPTION);
  }

  @Override
  public List<Option> fleetOptions() {
    return List.of(
        SeriesOptions.scalar("catch", "The fleet's catch, in weight.")
            .with(Option.parameter("step_sd", "The SD of the yearly change in log F.").orElse(0.3)),
        SeriesOptions.scalar("index", "An index of biomass at the start of the year.")
            .with(Option.parameter("catchability", "The index per unit of biomass.")));
  }

  @Override
  public void build(ModelContext context, Settings population, Settings fleets) {
    // Ten times the largest catch is a size at which any history of catches is possible.
    double roughCapacity =
        10
            * context.data().table(TableLayout.CATCH).rows().stream()
                .mapToDouble(row -> row.number("catch", 0))
                .filter(value -> value > 0)
                .max()
                .orElse(1);
    Schaefer curve =
        new Schaefer(
            context.parameter(population, "growth_rate", Parameter.positive(0.3).between(0.01, 2)),
            context.parameter(population, "capacity", Parameter.positive(roughCapacity)),
            population.number("natural_mortality"));
    Real depletion = context.parameter(population, "first_depletion", Parameter.positive(1));
    Real sd = context.parameter(population, "sd", Parameter.standardDeviation(0.2));
    List<Fleet> all =
        fleets.keys().stream()
            .map(name -> new Fleet(context, name, fleets.child(name), roughCapacity / 2))
            .toList();

    Trajectory stock = new Trajectory(context.years(), curve, sd, all);
    stock.project(context.process(population.path(), population), depletion, roughCapacity / 10);
    all.forEach(fleet -> fleet.fit(stock));
    stock.report(context);
    context.expose(Population.class, stock::population);
  }
}
