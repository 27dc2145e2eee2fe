package org.otolith.bundles.mse.simulation;

import java.util.List;
import java.util.Optional;
import org.otolith.api.harvest.Projection;
import org.otolith.api.harvest.Status;

/** What managers learn of the stock in one future, under one policy. */
@FunctionalInterface
public interface Assessor {
  /**
   * Returns the stock as it is believed to be, or nothing if the last quota is to stand.
   *
   * @param step 0 in the first projected year
   */
  Optional<Status> assess(int step, Projection truth);

  /** Is shown the stock at the start of every year, with its recruits. */
  default void beforeFishing(Projection truth) {}

  default void afterFishing(Projection truth, Projection.Harvest harvest) {}

  /** Returns the outcome of each refit so far: an empty text, or why it failed. */
  default List<String> refits() {
    return List.of();
  }
}
