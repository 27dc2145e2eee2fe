package org.otolith.api.model;

import org.osgi.annotation.versioning.ConsumerType;
import org.osgi.annotation.versioning.ProviderType;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;

/**
 * How a covariate's true values follow each other, where the table holds observations with error:
 * the {@code process} of an entry of a model file's {@code covariates}.
 */
@ConsumerType
public interface CovariateProcess extends Plugin {
  /**
   * Returns the distribution of the true values, declaring its parameters.
   *
   * @param mean with {@code sd}, which is above 0, that of the observations, for starting values
   */
  Law create(Parameters parameters, Settings settings, double mean, double sd);

  /** States each year's value. It must hold backwards in time as it does forwards. */
  @ConsumerType
  interface Law {
    /** Returns the value of the first year. */
    Real first(StateProcess states, Cell cell, double start);

    /** Returns a year's value, given that of a neighbouring year. */
    Real beside(StateProcess states, Cell cell, double start, Real neighbour);

    /** Returns the value that is expected in the long run after some value. */
    Real longRun(Real last);
  }

  /** A covariate's true values in one build of a model. */
  @ProviderType
  interface Values {
    /** Returns the value in one of the model's years, or in an earlier one. */
    Real in(int year);

    /** Returns the value that is expected in the long run. */
    Real longRun();
  }
}
