package org.otolith.bundles.population.cycle;

import org.otolith.api.math.Real;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Cells;

/**
 * Solves n = ageing (S n + r), bin by bin from the first, since no fish moves to an earlier one.
 */
public final class SteadyState {
  private SteadyState() {}

  /**
   * Returns the numbers at the start of a year, before its recruits.
   *
   * @param ageing as {@link Transfer#ofBins} orders it
   * @param fates for each area, where one fish of each of its sexes and bins is at the year's end
   * @param young where the year's recruits are then
   */
  public static Amounts of(Cells cells, Transfer ageing, Amounts[] fates, Amounts young) {
    if (cells.areas() == 1 && ageing.shares().isPlain() && fates[0].isPlain() && young.isPlain()) {
      return inOneArea(ageing, fates[0].values(), young.values());
    }
    int areas = cells.areas();
    int[] origins = ageing.origins();
    Real[] numbers = Reals.filled(cells.count(), Real.ZERO);
    for (int move = 0; move < origins.length; ) {
      int first = origins[move];
      int stride = cells.count() / areas;
      Real staying = ageing.shares().at(move);
      Real[][] matrix =
          Reals.rows(
              areas,
              to ->
                  Reals.of(
                      areas,
                      from ->
                          (to == from ? Real.ONE : Real.ZERO)
                              .minus(staying.times(fates[from].at(first + to * stride)))));
      Real[] alive =
          Reals.solve(
              matrix,
              Reals.of(
                  areas,
                  to ->
                      numbers[first + to * stride].plus(
                          staying.times(young.at(first + to * stride)))));
      for (int area = 0; area < areas; area++) {
        int cell = first + area * stride;
        numbers[cell] = alive[area];
        Real survivors =
            Real.dot(alive, Reals.of(areas, from -> fates[from].at(cell))).plus(young.at(cell));
        for (move++; move < origins.length && origins[move] == cell; move++) {
          int to = ageing.arrivals()[move];
          numbers[to] = numbers[to].plus(survivors.times(ageing.shares().at(move)));
        }
      }
    }
    return Amounts.of(numbers);
  }

  /** The same in plain numbers, since reference points ask for it many thousands of times. */
  private static Amounts inOneArea(Transfer ageing, double[] survival, double[] young) {
    double[] shares = ageing.shares().values();
    double[] numbers = new double[survival.length];
    for (int move = 0; move < shares.length; move++) {
      int from = ageing.origins()[move];
      int to = ageing.arrivals()[move];
      numbers[to] =
          from == to
              ? (numbers[from] + shares[move] * young[from]) / (1 - shares[move] * survival[from])
              : numbers[to] + shares[move] * (numbers[from] * survival[from] + young[from]);
    }
    return Amounts.of(numbers);
  }
}
