package org.otolith.bundles.population.stock;

import java.util.Arrays;
import java.util.List;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Numbers;

/**
 * The parts of the year.
 *
 * @param names none if the year is not divided
 * @param lengths as fractions of the year
 */
public record Seasons(List<String> names, double[] lengths) {
  public static final Option OPTION =
      Option.mapOf(
          Option.group(
              "seasons",
              "The parts of the year, in order and under their names.",
              Option.number("length", "In months, weeks, days or as a fraction of the year.")
                  .positive()
                  .required(),
              Option.parameter(
                      "recruit_share",
                      "The share of the recruits that enters as it starts. The first season without"
                          + " one takes the rest.")
                  .optional()));

  public static final Seasons ONE = new Seasons(List.of(), new double[] {1});

  /** The lengths of a year in fractions, months, weeks and days. */
  private static final double[] YEAR = {1, 12, 52, 365};

  /** A time this close to the start of a season, such as 0.333 for a third, is that start. */
  private static final double NEAR = 1e-3;

  /** A time of the year, as a fraction of one season. */
  public record Moment(int season, double fraction) {}

  static Seasons of(ModelContext context, Settings population) {
    if (!population.has("seasons") || population.child("seasons").keys().isEmpty()) {
      return ONE;
    }
    Settings all = population.child("seasons");
    double[] lengths = Vectors.of(all.keys(), name -> all.child(name).number("length"));
    double total = Vectors.sum(lengths);
    if (Arrays.stream(YEAR).noneMatch(year -> Math.abs(total / year - 1) < 0.011)) {
      context.reject(
          population
              .location("seasons")
              .problem(
                  "the seasons' lengths sum to "
                      + Numbers.brief(total, 4)
                      + ", and a year is 1, or 12 months, 52 weeks or 365 days"));
    }
    if (lengths.length == 1) {
      population.noEffect("seasons", "one season is the whole year");
    }
    return new Seasons(all.keys(), Vectors.times(lengths, 1 / total));
  }

  public int count() {
    return lengths.length;
  }

  /** Returns the fraction of the year that has gone at a moment. */
  public double timing(Moment moment) {
    double before = 0;
    for (int season = 0; season < moment.season; season++) {
      before += lengths[season];
    }
    return before + moment.fraction * lengths[moment.season];
  }

  /** Returns the moment when a fraction of the year has gone. */
  public Moment at(double timing) {
    int season = 0;
    double left = timing;
    while (season + 1 < count() && left > lengths[season] - near(season + 1)) {
      left -= lengths[season++];
    }
    return new Moment(
        season, season > 0 && left < near(season) ? 0 : Math.min(1, left / lengths[season]));
  }

  /** Beside a season as short as a pulse of fishing, less counts as near its start. */
  private double near(int season) {
    return Math.min(NEAR, Math.min(lengths[season - 1], lengths[season]) / 4);
  }

  /** Returns one season's share of the time that some seasons last. */
  public double share(int season, List<Integer> some) {
    return some.contains(season)
        ? lengths[season] / Vectors.sum(Vectors.of(some, each -> lengths[each]))
        : 0;
  }
}
