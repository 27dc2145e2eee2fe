package org.otolith.api.model;

import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;

/** A prior density for any parameter. */
@ConsumerType
public interface Prior extends Plugin {
  /** Returns the density that these settings describe. */
  Density create(Settings settings);

  /** Returns the density that is normal on a scale, about a natural median. */
  static Density normalOn(Scale scale, double median, double sd) {
    return new Density() {
      @Override
      public Scale scale() {
        return scale;
      }

      @Override
      public Real negativeLogDensity(Real value) {
        return scale.link(value).normalNll(Real.of(scale.link(median)), Real.of(sd));
      }

      @Override
      public double centre() {
        return median;
      }
    };
  }

  /** One prior. */
  @ConsumerType
  interface Density {
    /** Returns the scale that it is a density on: {@link Scale#LOG} for a lognormal. */
    Scale scale();

    /** Returns minus the log density, with all its constants, at a natural value. */
    Real negativeLogDensity(Real value);

    /** Returns a natural value near its centre, where a search may start. */
    double centre();
  }
}
