package org.otolith.api.population;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;

/** How the ages in compositions differ from the true ones. */
@ConsumerType
public interface AgeingError extends Plugin {
  /** Returns the probability of each read age (the second index) for each true age. */
  Real[][] matrix(ModelContext context, Settings settings, List<Double> ages);
}
