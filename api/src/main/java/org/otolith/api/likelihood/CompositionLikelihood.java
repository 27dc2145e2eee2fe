package org.otolith.api.likelihood;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;

/** The sampling error of age or length compositions. */
@ConsumerType
public interface CompositionLikelihood extends Plugin {
  /** What a likelihood is a distribution of. Information criteria compare only within one. */
  enum Measure {
    COUNTS,
    PROPORTIONS,
    /** It is not a distribution, and has no information criterion. */
    NONE
  }

  /** Returns what this family is a distribution of. */
  Measure measure();

  /**
   * Returns the id of a likelihood to find starting values with. A family with heavy tails needs
   * one: far from the data it is nearly flat, and a search there ends in a poor local optimum.
   */
  default Optional<String> pilot() {
    return Optional.empty();
  }

  /** Returns the density for one series of samples, declaring the family's parameters. */
  Density create(Parameters parameters, Settings settings, List<Sample> samples);

  /**
   * The distribution of each sample, given expected proportions that are positive and sum to 1. The
   * methods that take plain numbers are called only on a density made from constants.
   */
  @ConsumerType
  interface Density {
    /** Returns minus the log density of one sample. */
    Real negativeLogLikelihood(Sample sample, Real[] expected);

    /** Returns what {@link #negativeLogLikelihood} lacks of a distribution that sums to 1. */
    default double omittedConstant(Sample sample) {
      return 0;
    }

    /** Draws proportions. */
    double[] simulate(Sample sample, double[] expected, RandomGenerator random);

    /** Returns a residual for each cell, with about mean 0 and variance 1 under the model. */
    double[] residuals(Sample sample, double[] expected);

    /** Returns the size of the multinomial sample that would be about as variable. */
    double effectiveSampleSize(Sample sample, double[] expected);

    /**
     * Returns the distribution of each cell but the last, given those before it, at what was
     * observed. One-step-ahead residuals need it; a family without it returns no steps.
     */
    default List<Step> steps(Sample sample, double[] expected) {
      return List.of();
    }
  }

  /**
   * An observed cell in its conditional distribution.
   *
   * @param below the probability of a smaller value
   * @param atMost the probability of this or a smaller value; {@code below} again if continuous
   * @param logDensity the log of its probability or density, up to a constant of the data
   */
  record Step(double below, double atMost, double logDensity) {}
}
