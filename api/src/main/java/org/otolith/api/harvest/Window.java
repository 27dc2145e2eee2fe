package org.otolith.api.harvest;

import org.otolith.api.data.Years;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/**
 * How many of the last years stand for the future. A window longer than the data takes them all.
 *
 * @param fishingYears those over which F at age is averaged
 * @param biologyYears those over which weights, maturity and natural mortality are
 */
public record Window(int fishingYears, int biologyYears) {
  /** The key of {@link #fishingYears()}. */
  public static final Option FISHING =
      Option.integer("average_years", "How many of the last years F at age is averaged over.")
          .atLeast(1)
          .orElse(3);

  /** The key of {@link #biologyYears()}. */
  public static final Option BIOLOGY =
      Option.integer(
              "biology_years",
              "How many of the last years weights, maturity and M are averaged over.")
          .atLeast(1)
          .orElse(1);

  public Window {
    if (fishingYears < 1 || biologyYears < 1) {
      throw new IllegalArgumentException("a window has at least one year");
    }
  }

  /** Reads the options {@link #FISHING} and {@link #BIOLOGY}. */
  public static Window of(Settings settings) {
    return new Window(settings.integer(FISHING.name()), settings.integer(BIOLOGY.name()));
  }

  /** Returns those of a model's years that give the pattern of fishing. */
  public Years fishing(Years all) {
    return last(fishingYears, all);
  }

  /** Returns those of a model's years that give the biology. */
  public Years biology(Years all) {
    return last(biologyYears, all);
  }

  static Years last(int count, Years all) {
    return new Years(all.last() - Math.min(count, all.count()) + 1, all.last());
  }
}
