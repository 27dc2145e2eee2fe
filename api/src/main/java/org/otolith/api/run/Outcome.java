package org.otolith.api.run;

import java.util.Optional;

/**
 * How one task ended.
 *
 * @param failure why there is no value; empty if there is one
 */
public record Outcome<T>(Optional<T> value, String failure) {}
