package org.otolith.bundles.population.cycle;

import java.util.function.UnaryOperator;
import org.otolith.bundles.population.math.Amounts;

/**
 * What one fishery does in one season, as rates of fishing mortality by cell.
 *
 * @param intensity before selectivity
 * @param dead the fish that are retained, and the discards that die
 */
public record Removal(
    Amounts intensity,
    Amounts dead,
    Amounts retained,
    Amounts discarded,
    Amounts retainedWeight,
    Amounts discardedWeight) {
  public Amounts rate(Part part) {
    return switch (part) {
      case RETAINED -> retained;
      case DISCARDED -> discarded;
      case ALL -> retained.plus(discarded);
    };
  }

  /** Returns the weight that is caught of a mean number of one fish. */
  public Amounts weighed(Part part) {
    return switch (part) {
      case RETAINED -> retained.times(retainedWeight);
      case DISCARDED -> discarded.times(discardedWeight);
      case ALL -> weighed(Part.RETAINED).plus(weighed(Part.DISCARDED));
    };
  }

  /** Returns it with each rate changed in the same way. */
  @SuppressWarnings("ReferenceEquality")
  public Removal scaled(UnaryOperator<Amounts> change) {
    Amounts killed = change.apply(dead);
    return new Removal(
        change.apply(intensity),
        killed,
        retained == dead ? killed : change.apply(retained),
        change.apply(discarded),
        retainedWeight,
        discardedWeight);
  }
}
