package org.otolith.platform.server.store;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a run is asked to do. Paths are relative to its uploaded files, or are {@code run:ID}.
 *
 * @param options the command's own, each in YAML
 * @param timeLimit seconds
 */
public record Submission(
    String command,
    String name,
    List<String> arguments,
    Map<String, String> options,
    @Nullable String data,
    @Nullable String likelihood,
    @Nullable String weighting,
    List<String> set,
    long seed,
    int threads,
    int timeLimit) {}
