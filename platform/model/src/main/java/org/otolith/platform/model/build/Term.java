package org.otolith.platform.model.build;

import org.otolith.api.data.Cell;
import org.otolith.api.input.Location;
import org.otolith.api.math.Real;

/**
 * One summand of the objective.
 *
 * @param location of the observation, or of the setting that gave rise to it
 */
public record Term(String component, Kind kind, Cell cell, Location location, Real value) {
  /** What a term is the density of. */
  public enum Kind {
    OBSERVATION,
    PROCESS,
    PRIOR
  }
}
