package org.otolith.bundles.population.cycle;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.api.math.Real;
import org.otolith.bundles.population.math.Amounts;

/** The conditions of one season, by cell. Mortalities are those of the whole season. */
public final class Season {
  private final Amounts natural;
  private final List<Removal> fisheries;
  private final Amounts recruitShares;
  private final Amounts stocked;
  private final Optional<Transfer> movement;

  // A race only works these out twice.
  private @Nullable Amounts fishing;
  private @Nullable Amounts logSurvival;

  public Season(
      Amounts natural,
      List<Removal> fisheries,
      Amounts recruitShares,
      Amounts stocked,
      Optional<Transfer> movement) {
    this.natural = natural;
    this.fisheries = fisheries;
    this.recruitShares = recruitShares;
    this.stocked = stocked;
    this.movement = movement;
  }

  public Amounts natural() {
    return natural;
  }

  public List<Removal> fisheries() {
    return fisheries;
  }

  /** Returns the share of the year's recruits that enters each cell as the season starts. */
  public Amounts recruitShares() {
    return recruitShares;
  }

  /** Returns the known numbers that enter with them. */
  public Amounts stocked() {
    return stocked;
  }

  public Optional<Transfer> movement() {
    return movement;
  }

  /** Returns the mortality that all fisheries cause together. */
  public Amounts fishing() {
    Amounts total = fishing;
    if (total == null) {
      total = fisheries.isEmpty() ? Amounts.zeros(natural.size()) : fisheries.get(0).dead();
      for (int i = 1; i < fisheries.size(); i++) {
        total = total.plus(fisheries.get(i).dead());
      }
      fishing = total;
    }
    return total;
  }

  /** Returns -Z. */
  public Amounts logSurvival() {
    Amounts known = logSurvival;
    if (known == null) {
      known = natural.times(Real.of(-1)).minus(fishing());
      logSurvival = known;
    }
    return known;
  }

  public Season with(Amounts otherNatural, List<Removal> otherFisheries) {
    return new Season(otherNatural, otherFisheries, recruitShares, stocked, movement);
  }

  Season unstocked() {
    return stocked.isZero()
        ? this
        : new Season(natural, fisheries, recruitShares, Amounts.zeros(stocked.size()), movement);
  }
}
