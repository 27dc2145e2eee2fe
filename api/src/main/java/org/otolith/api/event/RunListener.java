package org.otolith.api.event;

import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.plugin.Plugin;

/** A service that follows every run. */
@ConsumerType
public interface RunListener extends Plugin {
  /** Subscribes to a run that is about to start. */
  void attach(Events events);
}
