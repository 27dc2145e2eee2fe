package org.otolith.api.population;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameter;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;

/** A curve of how vulnerable fish are to a gear, by age or by length. */
@ConsumerType
public interface Selectivity extends Plugin {
  /** Returns the curve of one year and sex. It is asked again for each that differs. */
  Curve curve(Inputs inputs);

  /** Returns whether the curve takes the model's own bins, rather than any age or length. */
  default boolean isByBin() {
    return false;
  }

  /** Selectivity as a function of age or length. */
  @ConsumerType
  @FunctionalInterface
  interface Curve {
    /** Returns the selectivity at an age or length. */
    Real at(double x);
  }

  /** A curve's parameters in one year and sex, and the facts from which to choose their starts. */
  @ConsumerType
  interface Inputs {
    /** Returns the curve's own settings. */
    Settings settings();

    /** Returns an {@link Option#parameter}, which the user may let differ by year and sex. */
    Real parameter(String key, Parameter defaults);

    /** Returns an {@link Option#parameter} that has a value for each of some bins. */
    DoubleFunction<Real> parameters(
        String key, DoubleFunction<Parameter> defaults, List<Double> bins);

    /** Returns the bins that the gear can take. */
    List<Double> bins();

    /** Returns the largest age or length that the curve is asked for. */
    double largest();

    /** Returns the mean age or length in the gear's samples, or else the middle of the range. */
    double typical();

    /** Returns the standard deviation about {@link #typical()}, which is above 0. */
    double spread();

    /** Returns the age or length at which the model will scale the curve to 1, if any. */
    OptionalDouble reference();
  }
}
