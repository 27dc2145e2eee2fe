package org.otolith.platform.model.fit;

import org.otolith.platform.engine.search.Optimum;

/**
 * Where a search ended.
 *
 * @param variables the value of every variable there, random effects and sample sizes included
 */
record Solution(Optimum optimum, double[] variables) {
  /** Prefers a converged solution, and then the lower objective. */
  boolean beats(Solution other) {
    if (optimum.converged() != other.optimum.converged()) {
      return optimum.converged();
    }
    return optimum.value() < other.optimum.value() - 1e-7
        || (Double.isNaN(other.optimum.value()) && !Double.isNaN(optimum.value()));
  }
}
