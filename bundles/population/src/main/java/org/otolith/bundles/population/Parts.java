package org.otolith.bundles.population;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.InitialAbundance;
import org.otolith.api.population.Population;
import org.otolith.api.population.Recruitment;
import org.otolith.api.population.Schedule;

/**
 * A model's parts, each with its parameters, before any fish are counted.
 *
 * @param ssb the spawning stock as it is reported
 * @param spawners the spawning stock as recruitment takes it
 */
record Parts(
    Frame frame,
    LifeCycle cycle,
    List<Fleet> fleets,
    Mortality mortality,
    Spawning ssb,
    Spawning spawners,
    Recruits recruits,
    Optional<SurvivalError> survivalError,
    Rough rough) {

  static Parts of(
      ModelContext context,
      Settings population,
      Settings fleetSettings,
      Frame frame,
      LifeCycle cycle,
      Optional<LengthAtAge> growth) {
    Schedule natural = Mortality.natural(context, population, frame);
    List<FleetData> data =
        fleetSettings.keys().stream()
            .map(name -> FleetData.read(context, name, fleetSettings.child(name), frame, growth))
            .toList();
    explainIdleKeys(population, fleetSettings, data);
    if (population.isGiven(Biology.ZERO_WEIGHTS.name()) && !hasZeroWeight(context.data())) {
      population.noEffect(Biology.ZERO_WEIGHTS.name(), "no weight is 0");
    }
    List<Gear> gears = Gear.of(context, frame, growth, data);
    Rough rough = new Rough(frame, cycle, natural, data, gears);
    List<Fleet> fleets = new ArrayList<>();
    for (int i = 0; i < data.size(); i++) {
      fleets.add(Fleet.of(context, data.get(i), gears.get(i), data, fleets, rough));
    }
    Mortality mortality = Mortality.of(frame, natural, fleets);

    Spawning ssb = Spawning.reported(context, population, frame);
    Spawning spawners = ssb.forRecruitment(population.child("recruitment"), frame);
    int first = frame.years().first();
    double roughSpawners = spawners.of(first, Real.of(rough.usualNumbers()), mortality).value();
    Real perRecruit =
        Recruits.lag(population.child("recruitment"), frame) == 0
            ? spawners.unfishedPerEarlierRecruit(first, cycle, natural)
            : spawners.unfishedPerRecruit(first, cycle, natural);
    Recruitment.Basis basis = new Recruitment.Basis(perRecruit, rough.recruits(), roughSpawners);
    Recruits recruits = new Recruits(context, population, frame, basis, rough);
    if (recruits.relation().usesSpawners() && !(roughSpawners > 0)) {
      throw new InputException(
          population.location("recruitment"),
          "recruitment depends on spawners, but in the biology table no fish spawn");
    }
    return new Parts(
        frame,
        cycle,
        fleets,
        mortality,
        ssb,
        spawners,
        recruits,
        SurvivalError.of(context, population, frame),
        rough);
  }

  private static boolean hasZeroWeight(StockData data) {
    for (TableLayout layout : List.of(TableLayout.BIOLOGY, TableLayout.BIOLOGY_BY_LENGTH)) {
      Table table = data.table(layout);
      for (String column : table.columns()) {
        if (column.contains("weight")
            && table.rows().stream()
                .anyMatch(row -> Double.valueOf(0).equals(row.cells().get(column)))) {
          return true;
        }
      }
    }
    return false;
  }

  private static void explainIdleKeys(Settings population, Settings fleets, List<FleetData> data) {
    Set<String> lenders = new HashSet<>();
    boolean misread = false;
    for (FleetData fleet : data) {
      Settings own = fleet.settings();
      if (own.has("selectivity_of")) {
        lenders.add(own.text("selectivity_of"));
      }
      misread |=
          population.has("ageing_error")
              && fleet.ages().isPresent()
              && own.child("age_comp").flag("ageing_error");
    }
    if (!misread) {
      population.noEffect("ageing_error", "it applies to no age composition");
    }
    for (FleetData fleet : data) {
      // A fleet without any keys says that its rows are left out on purpose.
      boolean described = fleet.settings().keys().stream().anyMatch(fleet.settings()::isGiven);
      if (described
          && !fleet.fishes()
          && fleet.activeYears().isEmpty()
          && !lenders.contains(fleet.name())) {
        fleets.noEffect(
            fleet.name(), "it neither fishes nor has a series within the model's years");
      }
    }
  }

  /** Projects the stock, fits it to every fleet's observations, and reports it. */
  void assemble(ModelContext context, Settings population, Optional<Real[][]> ageingError) {
    Real[][] first =
        population
            .service("initial_abundance", InitialAbundance.class)
            .numbers(context, population.child("initial_abundance"), new Beginning(this));
    Dynamics dynamics = new Dynamics(this, first);
    Map<String, Schedule> indices = new HashMap<>();
    for (Fleet fleet : fleets) {
      Observations observations = new Observations(context, frame, fleet, dynamics);
      observations.fitCatch();
      observations.fitIndex().ifPresent(index -> indices.put(fleet.name(), index));
      observations.fitCompositions(ageingError);
    }
    UnknownCatches.report(context, this, dynamics);
    UnusedTables.report(context, population, this);
    String key = frame.isAgeStructured() ? "fbar_ages" : "fbar_lengths";
    List<Integer> fbarBins =
        Range.select(context, population, key, frame.bins()).stream()
            .filter(bin -> population.has(key) || isFished(bin))
            .map(frame::binOf)
            .toList();
    new Reports(context, this, dynamics).write(population, fbarBins);
    context.expose(Population.class, () -> View.of(this, dynamics, fbarBins, indices, ageingError));
  }

  private boolean isFished(double bin) {
    List<Fleet> fisheries = fleets.stream().filter(Fleet::fishes).toList();
    return fisheries.isEmpty()
        || fisheries.stream().anyMatch(fleet -> fleet.data().bins().contains(bin));
  }
}
