package org.otolith.distribution.hunt;

import java.util.EnumSet;
import java.util.Set;
import java.util.SplittableRandom;

/** What can be awkward about an ordinary stock, with the chance of each where it applies. */
enum Quirk {
  // The kind of data: at most one of these four, and otherwise total catches with age samples.
  VALUES_BY_AGE(0.05),
  EFFORT_FOR_SURVEY(0.10),
  NO_SAMPLES(0.14),
  LENGTHS_FOR_AGES(0.05),

  NEW_FISHERY(0.25),
  LIGHT_FISHING(0.10),
  CLOSURE(0.15),
  CLOSED_AT_END(0.10),
  /** A year without fishing has no row, where it would otherwise have a 0. */
  ZEROS_LEFT_OUT(0.5),
  SECOND_FLEET(0.25),
  /** The main fishery misses the oldest fish. */
  DOME(0.10),
  LOST_CATCHES(0.12),
  LATE_CATCHES(0.12),
  LAST_CATCH_AWAITED(0.10),
  /** An unknown catch is a row with NA, where it would otherwise have no row. */
  UNKNOWN_MARKED(0.5),
  LATE_SURVEY(0.25),
  SURVEY_GAPS(0.25),
  LATE_SAMPLES(0.2),
  SAMPLE_GAPS(0.25),
  UNSAMPLED_SURVEY(0.12),
  TWO_SEXES(0.15),
  ONE_SEX_SURVEY(0.5),
  MALES_ONLY_FISHERY(0.25),
  /** The samples' plus group is younger than the biology's. */
  EARLY_PLUS_GROUP(0.2),
  /** The plus group, or the length classes, change half way through the years. */
  CHANGING_BINS(0.15),
  UNEVEN_CLASSES(0.5),
  CATCH_IN_NUMBERS(0.25),
  /** The fleets' catches are in different units. */
  MIXED_UNITS(0.5),
  CATCH_WEIGHT_IN_OTHER_UNIT(0.04),
  UNITS_AS_FLAGS(0.3),
  UNITS_UNSTATED(0.08),
  NO_CV(0.4),
  NO_NATURAL_MORTALITY(0.06);

  private final double chance;

  Quirk(double chance) {
    this.chance = chance;
  }

  /** Draws a stock's quirks, and drops those that have no meaning beside the others. */
  static Set<Quirk> draw(SplittableRandom random) {
    Set<Quirk> quirks = EnumSet.noneOf(Quirk.class);
    double kind = random.nextDouble();
    for (Quirk quirk : EnumSet.range(VALUES_BY_AGE, LENGTHS_FOR_AGES)) {
      if (kind >= 0 && kind < quirk.chance) {
        quirks.add(quirk);
      }
      kind -= quirk.chance;
    }
    for (Quirk quirk : EnumSet.range(NEW_FISHERY, NO_NATURAL_MORTALITY)) {
      if (random.nextDouble() < quirk.chance) {
        quirks.add(quirk);
      }
    }
    boolean byAge = quirks.contains(VALUES_BY_AGE);
    boolean lengths = quirks.contains(LENGTHS_FOR_AGES);
    boolean unsampled = quirks.contains(NO_SAMPLES);
    drop(quirks, byAge, TWO_SEXES, SECOND_FLEET, CHANGING_BINS, CATCH_IN_NUMBERS);
    drop(quirks, byAge || unsampled, LATE_SAMPLES, SAMPLE_GAPS, UNSAMPLED_SURVEY, CHANGING_BINS);
    drop(quirks, unsampled || lengths, EARLY_PLUS_GROUP);
    drop(quirks, lengths, TWO_SEXES);
    drop(quirks, !lengths, UNEVEN_CLASSES);
    drop(
        quirks,
        quirks.contains(EFFORT_FOR_SURVEY),
        LATE_SURVEY,
        SURVEY_GAPS,
        UNSAMPLED_SURVEY,
        ONE_SEX_SURVEY,
        LAST_CATCH_AWAITED);
    drop(quirks, !quirks.contains(TWO_SEXES), ONE_SEX_SURVEY, MALES_ONLY_FISHERY);
    drop(quirks, !quirks.contains(SECOND_FLEET), MIXED_UNITS);
    drop(quirks, quirks.contains(UNITS_UNSTATED), UNITS_AS_FLAGS);
    drop(quirks, quirks.contains(CLOSED_AT_END), LAST_CATCH_AWAITED);
    drop(quirks, none(quirks, CLOSURE, CLOSED_AT_END, SECOND_FLEET), ZEROS_LEFT_OUT);
    drop(quirks, none(quirks, LOST_CATCHES, LATE_CATCHES, LAST_CATCH_AWAITED), UNKNOWN_MARKED);
    return quirks;
  }

  private static void drop(Set<Quirk> quirks, boolean whether, Quirk... others) {
    if (whether) {
      quirks.removeAll(Set.of(others));
    }
  }

  private static boolean none(Set<Quirk> quirks, Quirk... others) {
    return Set.of(others).stream().noneMatch(quirks::contains);
  }
}
