package org.otolith.bundles.controlrules;

import org.otolith.api.data.Row;
import org.otolith.api.harvest.Status;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** The options and the source that several rules have in common. */
final class Shared {
  static final String THESIS =
      "Fisch (2018) On the assessment and sustainability of Thunder Bay cisco, thesis, Michigan State University";
  static final Option RATE =
      Option.number("u", "The share of the mature biomass that is taken.").between(0, 1).required();
  static final Option CATCH =
      Option.number("catch", "The quota, in the stock's unit of weight.").atLeast(0).required();
  static final Option THRESHOLD =
      Option.number(
              "sb_threshold", "The share of the unfished biomass below which the quota is cut.")
          .between(0, 1)
          .required();

  private Shared() {}

  /** Refuses a setting that exceeds another. */
  static void requireOrder(Settings settings, String lower, String upper) {
    if (settings.number(lower) > settings.number(upper)) {
      throw new InputException(
          settings.location(lower),
          lower
              + " ("
              + Row.format(settings.number(lower))
              + ") must not be above "
              + upper
              + " ("
              + Row.format(settings.number(upper))
              + ")");
    }
  }

  /** Returns the share of the full rate: 0 up to the lower threshold, and 1 from the upper. */
  static double ramp(Status status, double lower, double upper) {
    double biomass = status.biomass();
    double from = lower * status.unfishedBiomass();
    double to = upper * status.unfishedBiomass();
    return biomass >= to ? 1 : Math.max(0, (biomass - from) / (to - from));
  }
}
