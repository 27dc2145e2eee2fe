package org.otolith.bundles.population.fleets;

import java.util.List;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.bundles.population.stock.Frame;
import org.otolith.bundles.population.stock.Names;

/** The seasons and areas in which a fleet fishes or samples, by their places. */
public record Extent(List<Integer> seasons, List<Integer> areas) {
  static Extent of(ModelContext context, Settings fleet, Frame frame) {
    return new Extent(
        Names.chosen(context, fleet, "seasons", frame.seasons().names()),
        Names.chosen(context, fleet, "areas", frame.areas()));
  }

  /** Returns what it has in common with another; that may be nothing. */
  Extent within(Extent other) {
    return new Extent(
        seasons.stream().filter(other.seasons::contains).toList(),
        areas.stream().filter(other.areas::contains).toList());
  }
}
