package org.otolith.api.plugin;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A stateless service. Implement one of the sub-interfaces and annotate the class with Declarative
 * Services' {@code @Component}. One instance serves every run and thread.
 */
@ConsumerType
public interface Plugin {
  /**
   * Returns what drives validation, {@code otolith plugins}, the schema and the report's methods.
   */
  Description description();
}
