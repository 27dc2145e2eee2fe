package org.otolith.platform.model.build;

/**
 * A change to the model file that is tried when a search fails.
 *
 * @param key dotted
 * @param why what is wrong with the key's default
 */
public record Fallback(String key, String yaml, String why) {
  /** Returns what the user of a fit that needed it is told. */
  public String warning() {
    return ("The search failed with %s at its default: %s. These results are with '%s' instead."
            + " Put that in the model file to skip the failed search.")
        .formatted(key, why, yaml);
  }
}
