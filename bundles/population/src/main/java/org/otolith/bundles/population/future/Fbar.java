package org.otolith.bundles.population.future;

import java.util.List;
import java.util.function.Function;
import org.otolith.api.math.Real;
import org.otolith.bundles.population.cycle.Conditions;
import org.otolith.bundles.population.cycle.Season;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.stock.Cells;

/**
 * Measures fishing as the model reports it, with the fish spread over the areas as they lately
 * were.
 *
 * @param shares by season, each area's share of the fish of a sex and bin
 * @param counted each cell's part in the mean over sexes and bins
 */
record Fbar(Cells cells, List<Amounts> shares, Amounts counted) {
  /** Returns a rate for the whole stock, by sex and bin. */
  double[] of(Conditions conditions, Function<Season, Amounts> rate, int sex) {
    return Real.values(cells.sum(weighted(conditions, rate), sex));
  }

  double of(Conditions conditions) {
    return weighted(conditions, Season::fishing).dot(counted).value();
  }

  /** Returns the measure that gives some conditions a certain Fbar. */
  Fbar calibrated(Conditions conditions, double fbar) {
    return new Fbar(cells, shares, counted.times(Real.of(fbar / of(conditions))));
  }

  private Amounts weighted(Conditions conditions, Function<Season, Amounts> rate) {
    Amounts total = cells.zeros();
    for (int s = 0; s < shares.size(); s++) {
      total = total.plus(rate.apply(conditions.seasons().get(s)).times(shares.get(s)));
    }
    return total;
  }
}
