package org.otolith.api.model;

import java.util.List;
import java.util.function.Function;
import org.osgi.annotation.versioning.ProviderType;

/** Declares a model's parts again at the same point, with years to come. Suits any thread. */
@ProviderType
public interface Continuation {
  /**
   * What was made of the years to come.
   *
   * @param processes the names of those that have values in them, held or not
   */
  record Result<T>(T value, List<String> processes) {}

  /** Returns whether any of the model's parameters has a {@code varies}. */
  boolean anyVaries();

  /** Returns whether every {@code varies} {@link TimeVariation#walks}. */
  boolean onlyWalks();

  /**
   * Hands out a context whose {@link ModelContext#years} go on to the horizon, without data. Each
   * state of those years is drawn from the distribution that declares it. A parameter that is free
   * in each year scatters about its last value as it did about its mean.
   */
  <T> Result<T> declare(Horizon horizon, Function<ModelContext, T> parts);
}
