package org.otolith.bundles.population.cycle;

import org.otolith.api.math.Real;
import org.otolith.bundles.population.math.Amounts;

/**
 * A measure of the spawning stock: the sum of N output exp(-fBefore F - mBefore M), for the numbers
 * at the start of a season and the mortalities of that season.
 */
public record Spawning(int season, Amounts output, Amounts fBefore, Amounts mBefore) {
  /** Returns what one fish at the start of the season adds. */
  public Amounts perFish(Conditions conditions) {
    Season rates = conditions.seasons().get(season);
    return output.timesExp(
        rates
            .fishing()
            .times(fBefore.times(Real.of(-1)))
            .plus(rates.natural().times(mBefore.times(Real.of(-1)))));
  }
}
