package org.otolith.bundles.mse.input;

import org.otolith.api.harvest.ControlRule;
import org.otolith.api.input.Location;
import org.otolith.api.plugin.Description;

/**
 * A control rule with its numbers.
 *
 * @param abbreviation the rule's
 * @param settings its options in words, such as {@code u 0.1, sb_threshold 0.2}
 */
public record Policy(
    String id,
    Description description,
    String abbreviation,
    String settings,
    ControlRule.Rule rule,
    Location location) {
  /** Returns the rule with its numbers, such as {@code CU: u 0.1}. */
  public String label() {
    return settings.isEmpty() ? abbreviation : abbreviation + ": " + settings;
  }
}
