package org.otolith.bundles.population.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Schedule;
import org.otolith.bundles.population.fleets.Fleet;
import org.otolith.bundles.population.fleets.FleetData;
import org.otolith.bundles.population.fleets.Gear;
import org.otolith.bundles.population.growth.Traits;
import org.otolith.bundles.population.starts.RoughStock;
import org.otolith.bundles.population.stock.Names;

/** The fleets, which all of a model's stocks meet, and the rough stocks that they start from. */
final class SharedFleets {
  private final ModelContext context;
  private final Settings population;
  private final Settings settings;
  private final Model.Structure structure;
  private final List<Member> members;
  private final List<Fleet> fleets = new ArrayList<>();
  private final List<RoughStock> roughs = new ArrayList<>();

  SharedFleets(
      ModelContext context,
      Settings population,
      Settings settings,
      Model.Structure structure,
      List<Member> members) {
    this.context = context;
    this.population = population;
    this.settings = settings;
    this.structure = structure;
    this.members = members;
  }

  /** Returns the fleets. The first stock to ask declares them, with starts from its biology. */
  List<Fleet> declare(Traits traits, Schedule natural) {
    if (!roughs.isEmpty()) {
      return fleets;
    }
    List<FleetData> data =
        settings.keys().stream()
            .map(
                name ->
                    FleetData.read(
                        context,
                        name,
                        settings.child(name),
                        members.get(nearest(name)).frame(),
                        structure.growth()))
            .toList();
    IdleKeys.explain(context, population, settings, data);
    List<Gear> gears = Gear.of(context, data);
    for (int stock = 0; stock < members.size(); stock++) {
      List<FleetData> near = new ArrayList<>();
      List<Gear> theirs = new ArrayList<>();
      for (int i = 0; i < data.size(); i++) {
        if (nearest(data.get(i).name()) == stock) {
          near.add(data.get(i));
          theirs.add(gears.get(i));
        }
      }
      roughs.add(
          new RoughStock(
              members.get(stock).frame(), traits, structure.life(), natural, near, theirs));
    }
    fleets.addAll(
        Fleet.of(
            context,
            data,
            gears,
            (fleet, cell) -> roughs.get(nearest(fleet.name())).intensity(fleet, cell)));
    return fleets;
  }

  /** Returns a stock's likely size. One without fleets of its own is taken to be like the first. */
  RoughStock rough(Member member) {
    int stock = members.indexOf(member);
    return roughs.get(
        members.size() == 1 || settings.keys().stream().anyMatch(name -> nearest(name) == stock)
            ? stock
            : nearest(settings.keys().get(0)));
  }

  /** Returns the place of the first stock whose home a fleet works in, or else of the first. */
  private int nearest(String fleet) {
    if (members.size() == 1) {
      return 0;
    }
    List<Integer> areas =
        Names.chosen(context, settings.child(fleet), "areas", structure.frame().areas());
    return IntStream.range(0, members.size())
        .filter(stock -> areas.contains(members.get(stock).home().orElse(0)))
        .findFirst()
        .orElse(0);
  }
}
