package org.otolith.api.plugin;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The services of a run. It keeps these versions to its end, whatever is installed meanwhile. */
@ProviderType
public interface Plugins {
  /** The jar that a service came from. */
  record Origin(String bundle, String version) {}

  /** Returns the services of a type, in order of id. */
  <T extends Plugin> List<T> all(Class<T> type);

  /** Returns the bundle of a service that this object gave out. */
  Origin origin(Plugin plugin);

  /** Returns the service of a type with an id. */
  default <T extends Plugin> Optional<T> find(Class<T> type, String id) {
    return all(type).stream().filter(plugin -> plugin.description().id().equals(id)).findFirst();
  }
}
