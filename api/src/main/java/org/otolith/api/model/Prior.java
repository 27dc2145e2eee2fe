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
