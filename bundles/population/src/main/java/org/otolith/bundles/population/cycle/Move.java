package org.otolith.bundles.population.cycle;

import java.util.Optional;
import org.otolith.bundles.population.math.Amounts;

/** A season's survivors go to their next areas. */
record Move(int season) implements Step {
  @Override
  public Amounts apply(Amounts numbers, Year year) {
    Optional<Transfer> movement = year.season(season).movement();
    return movement.isPresent() ? movement.get().apply(numbers) : numbers;
  }
}
