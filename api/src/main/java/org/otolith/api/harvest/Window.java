package org.otolith.api.harvest;

import org.otolith.api.data.Years;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Population;
import org.otolith.api.run.Fit;

/**
 * How many of the last years stand for the future. A window longer than the data takes them all.
 *
 * @param fishingYears those over which F at age is averaged
 * @param biologyYears those over which weights, maturity and natural mortality are
 * @param interimYears the last years that have no catch data, which the fishing years come before
 */
public record Window(int fishingYears, int biologyYears, int interimYears) {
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
    if (fishingYears < 1 || biologyYears < 1 || interimYears < 0) {
      throw new IllegalArgumentException("a window has at least one year");
    }
  }

  /** Makes a window that ends in the model's last year. */
  public Window(int fishingYears, int biologyYears) {
    this(fishingYears, biologyYears, 0);
  }

  /** Reads the options {@link #FISHING} and {@link #BIOLOGY}. */
  public static Window of(Settings settings) {
    return new Window(settings.integer(FISHING.name()), settings.integer(BIOLOGY.name()));
  }

  /** Returns this window before the years at a fit's end that have no catch data. */
  public Window in(Fit fit) {
    int interim =
        fit.atEstimates()
            .view(Population.class)
            .filter(population -> population.dynamics().isPresent())
            .map(population -> LastCatch.yearsWithout(fit.result(), population))
            .orElse(0);
    return new Window(fishingYears, biologyYears, interim);
  }

  /** Returns those of a model's years that give the pattern of fishing. */
  public Years fishing(Years all) {
    return last(fishingYears, new Years(all.first(), all.last() - interimYears));
  }

  /** Returns those of a model's years that give the biology. */
  public Years biology(Years all) {
    return last(biologyYears, all);
  }

  static Years last(int count, Years all) {
    return new Years(all.last() - Math.min(count, all.count()) + 1, all.last());
  }
}
