package org.otolith.bundles.population.cycle;

import org.otolith.bundles.population.math.Amounts;

/** N + share R + stocked. The fish that a season starts with are also those that spawn in it. */
record Recruit(int season) implements Step {
  @Override
  public Amounts apply(Amounts numbers, Year year) {
    Season now = year.season(season);
    year.older[season] = numbers;
    Amounts entering =
        now.recruitShares().isZero()
            ? now.stocked()
            : now.recruitShares().times(year.recruits()).plus(now.stocked());
    return numbers.plus(entering);
  }
}
