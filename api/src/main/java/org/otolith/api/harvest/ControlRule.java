package org.otolith.api.harvest;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;

/** A harvest control rule: it turns the state of the stock into a year's quota. */
@ConsumerType
public interface ControlRule extends Plugin {
  /**
   * Returns the rule with its settings.
   *
   * @throws InputException if they contradict each other
   */
  Rule create(Settings settings);

  /** Returns the rule's short name in tables and figures. */
  default String abbreviation() {
    return description().id();
  }

  /** A rule with its numbers. It keeps no state, since many threads and futures share it. */
  @ConsumerType
  @FunctionalInterface
  interface Rule {
    /** Returns the weight that may be caught, which is finite and not negative. */
    double quota(Status status);

    /** Returns why the rule has no meaning for a stock, if it has none. */
    default Optional<String> objection(Regime regime) {
      return Optional.empty();
    }

    /** Returns whether its quota is the most that may be taken, rather than a catch to aim at. */
    default boolean isCeiling() {
      return false;
    }

    /** Returns a sentence on what decided the quota, or nothing. A quota of 0 needs one. */
    default String reason(Status status) {
      return "";
    }
  }
}
