package org.otolith.api.sampling;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.osgi.annotation.versioning.ProviderType;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Prior;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.FitResult;
import org.otolith.api.run.Specification;

/**
 * The posterior of a model: exp(-objective), with every parameter and state sampled. Bounds are
 * uniform priors on a parameter's scale, and a {@link Prior} is a density on its own scale.
 *
 * <p>A <i>position</i> has an unbounded number for each unknown. Safe to use from several threads.
 */
@ProviderType
public interface Posterior {
  /**
   * A parameter or state that is sampled.
   *
   * @param lower with {@code upper}, its bounds on its scale
   */
  record Unknown(
      String label, Scale scale, double lower, double upper, Optional<Prior.Density> prior) {}

  /**
   * One term of the likelihood: a catch, an index value or a whole year's composition.
   *
   * @param proper whether its likelihood is a distribution, all of whose constants are known
   */
  record Observation(String component, Cell cell, boolean proper) {}

  /**
   * The model at one position.
   *
   * @param unknowns on their scales
   * @param quantities in the order of {@link FitResult#estimates()}
   * @param logLikelihoods of the observations, with the constants that the objective omits
   */
  record Values(double[] unknowns, double[] quantities, double[] logLikelihoods) {}

  /** Returns the unknowns, in the order of a position. */
  List<Unknown> unknowns();

  /** Returns the priors that were added to the model's own, lest the posterior be improper. */
  List<Assumption> assumptions();

  /** Returns the observations, in the order of {@link Values#logLikelihoods()}. */
  List<Observation> observations();

  /** Returns the mode of positions, with standard deviations held, and the Hessian there. */
  Start start();

  /** Returns a new copy of the density of positions, Jacobians included. */
  Target target();

  /** Returns a new function, for one thread, that works the model out at a position. */
  Function<double[], Values> values();

  /** Returns a position as a point for {@link Specification#evaluate}. */
  Map<String, Double> point(double[] position);
}
