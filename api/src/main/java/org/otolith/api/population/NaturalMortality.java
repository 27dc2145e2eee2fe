package org.otolith.api.population;

import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;

/** The yearly rate of deaths from causes other than fishing. */
@ConsumerType
public interface NaturalMortality extends Plugin {
  /** Returns the rates, declaring any parameters. */
  Schedule rates(ModelContext context, Settings settings, Stock stock);
}
