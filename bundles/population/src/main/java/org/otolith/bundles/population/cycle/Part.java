package org.otolith.bundles.population.cycle;

/** Which of the fish that a fleet catches. */
public enum Part {
  RETAINED,
  DISCARDED,
  ALL
}
