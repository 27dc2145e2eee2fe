package org.otolith.api.likelihood;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;

/** How the errors of one year's catches or index values are correlated among ages. */
@ConsumerType
public interface ErrorCorrelation extends Plugin {
  /**
   * Returns a positive definite matrix with a diagonal of ones, declaring its parameters.
   *
   * @param ages two or more, from the series' first to its last without a gap
   */
  Real[][] matrix(Parameters parameters, Settings settings, List<Double> ages);
}
