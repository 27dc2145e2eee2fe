package org.otolith.platform.model;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a command changes in a model file.
 *
 * @param sets each KEY=VALUE, with a dotted key and a YAML value
 */
public record Overrides(
    @Nullable Path data,
    @Nullable String likelihood,
    @Nullable String weighting,
    List<String> sets) {
  public static final Overrides NONE = new Overrides(null, null, null, List.of());

  public Overrides {
    sets = List.copyOf(sets);
  }
}
