package org.otolith.bundles.controlrules;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.otolith.api.data.Row;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.harvest.Status;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Numbers;

/** The options and the source that several rules have in common. */
final class Shared {
  static final String THESIS =
      "Fisch (2018) On the assessment and sustainability of Thunder Bay cisco, thesis, Michigan"
          + " State University";
  static final Option RATE =
      Option.number("u", "The share of the mature biomass that is taken.").between(0, 1).required();
  static final Option CATCH =
      Option.number("catch", "The quota, as a weight in the unit of the catch data.")
          .atLeast(0)
          .required();
  static final Option THRESHOLD =
      Option.number(
              "sb_threshold", "The share of the unfished biomass below which the quota is cut.")
          .between(0, 1)
          .required();

  /** A rule that can say why its quota is cut. */
  record Explained(ToDoubleFunction<Status> quota, Function<Status, String> reason)
      implements ControlRule.Rule {
    @Override
    public double quota(Status status) {
      return quota.applyAsDouble(status);
    }

    @Override
    public String reason(Status status) {
      return reason.apply(status);
    }
  }

  private Shared() {}

  /**
   * Returns what follows if the biomass is at or below a setting's share of the unfished, in a
   * sentence; nothing if it is above.
   */
  static String ifBelow(Status status, String key, double share, String consequence) {
    if (!(status.biomass() <= share * status.unfishedBiomass())) {
      return "";
    }
    return "The mature biomass, %s, is %s of the unfished %s, and so not above %s (%s): %s."
        .formatted(
            Numbers.brief(status.biomass()),
            Numbers.percent(status.biomass() / status.unfishedBiomass()),
            Numbers.brief(status.unfishedBiomass()),
            key,
            Numbers.percent(share),
            consequence);
  }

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
