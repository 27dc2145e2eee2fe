package org.otolith.api.model;

import java.util.List;
import java.util.function.Function;
import org.osgi.annotation.versioning.ProviderType;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.plugin.Option;

/**
 * A sequence of unobserved states, which the model file has either penalised or integrated out.
 * States are unbounded. Stating each by its distribution, given those before it, also yields its
 * simulation and its process residual. Give each cell its year: that keeps the cost linear in
 * years.
 */
@ProviderType
public interface StateProcess {
  /** The key that overrides the model file's {@code process_errors} for one process. */
  Option OPTION =
      Option.choice(
          "process_errors",
          "Overrides the model's setting for this process.",
          "penalise",
          "integrate");

  /** Returns a state without a density, such as the start of a random walk. */
  Real free(Cell cell, double start);

  /** Returns a state that is normal about a mean, and adds its density to the objective. */
  Real normal(Cell cell, double start, Real mean, Real sd);

  /** Returns a normal deviation from 0 for each cell, in order of year, that together sum to 0. */
  List<Real> sumToZero(List<Cell> cells, Function<Cell, Real> sd);

  /** Adds a normal density for a number that is not a state of its own. Simulation leaves it be. */
  void penalise(Cell cell, Real value, Real mean, Real sd);
}
