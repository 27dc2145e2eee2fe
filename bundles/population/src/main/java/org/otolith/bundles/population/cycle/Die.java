package org.otolith.bundles.population.cycle;

import org.otolith.bundles.population.math.Amounts;

/** N exp(-Z). */
record Die(int season) implements Step {
  @Override
  public Amounts apply(Amounts numbers, Year year) {
    year.start[season] = numbers;
    year.end[season] = numbers.timesExp(year.season(season).logSurvival());
    return year.end[season];
  }
}
