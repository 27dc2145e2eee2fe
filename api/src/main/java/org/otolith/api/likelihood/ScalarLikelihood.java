package org.otolith.api.likelihood;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;

/** The error of a catch or an index value. */
@ConsumerType
public interface ScalarLikelihood extends Plugin {
  /** Returns the density for one series, declaring any parameters of the family's own. */
  Density create(Parameters parameters, Settings settings);

  /** The distribution of an observation, given its prediction and a spread. */
  @ConsumerType
  interface Density {
    /** Returns the scale that it is a density on: {@link Scale#LOG} for a lognormal. */
    Scale scale();

    /** Returns why a value cannot be observed under this family, if so. */
    Optional<String> objection(double observed);

    /** Returns the spread that gives a coefficient of variation. */
    double spreadOf(double cv);

    /** Returns minus the log density, with all its constants. */
    Real negativeLogLikelihood(double observed, Real predicted, Real spread);

    /** Returns the quantile residual, which is standard normal under the model. */
    double residual(double observed, double predicted, double spread);

    /** Returns the observation that has a given residual: the inverse of {@link #residual}. */
    double observation(double residual, double predicted, double spread);

    /** Returns the log of the median observation over the prediction, for a density of the log. */
    default Real logShift(Real spread) {
      return Real.ZERO;
    }

    /** Draws an observation. */
    default double simulate(double predicted, double spread, RandomGenerator random) {
      return observation(random.nextGaussian(), predicted, spread);
    }
  }
}
