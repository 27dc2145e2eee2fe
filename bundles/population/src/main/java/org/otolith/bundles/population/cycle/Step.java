package org.otolith.bundles.population.cycle;

import org.otolith.bundles.population.math.Amounts;

/** One thing that happens to the fish in a year. */
@FunctionalInterface
interface Step {
  /** Returns the numbers that it leaves, and notes in the year what it saw. */
  Amounts apply(Amounts numbers, Year year);
}
