package org.otolith.api.result;

import java.util.List;
import java.util.Map;
import org.otolith.api.plugin.Plugins;

/**
 * What a result was made from.
 *
 * @param model the model file with every override and default filled in
 * @param dataHashes the SHA-256 of each data file
 * @param methods the services that the model names
 */
public record Provenance(
    Map<String, Object> model, Map<String, String> dataHashes, long seed, List<Method> methods) {
  /**
   * A service in use.
   *
   * @param paths where the model file uses it
   */
  public record Method(
      String id, String summary, String citation, Plugins.Origin origin, List<String> paths) {}
}
