package org.otolith.bundles.population.fleets;

import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.input.InputException;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Fishing;
import org.otolith.api.population.Schedule;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Frame;

/**
 * How hard a fishery fishes over all its seasons, before any multiplier that is solved for.
 *
 * @param owner the name of the fleet whose {@code fishing} it is
 * @param ownPattern whether it differs by bin, and so is part of the selectivity
 */
public record Intensity(
    String owner, Schedule values, boolean ownPattern, Optional<Fishing.Solving> solving) {
  static Intensity of(ModelContext context, FleetData fleet, Fishing.Fishery record) {
    Frame frame = fleet.frame();
    Fishing service = fleet.settings().service("fishing", Fishing.class);
    Settings settings = fleet.settings().child("fishing");
    Schedule given = frame.remembered(service.intensity(context, settings, record));
    boolean ownPattern =
        frame.fitted().stream()
            .anyMatch(year -> Stream.of(given.at(year, 0)).distinct().count() > 1);
    // An intensity that does not go on by itself stays as it last was, so that selectivity can.
    Schedule values =
        (year, sex) -> {
          int known = year;
          while (year > frame.fitted().last()
              && known > frame.fitted().first()
              && Reals.areZero(given.at(known, sex))) {
            known--;
          }
          return given.at(known, sex);
        };
    Optional<Fishing.Solving> solving = service.solving(context, settings, record);
    if (solving.isPresent() && fleet.catches().isEmpty()) {
      throw new InputException(
          fleet.settings().location("fishing"),
          "to solve for its fishing, the fleet needs a catch");
    }
    return new Intensity(fleet.name(), values, ownPattern, solving);
  }
}
