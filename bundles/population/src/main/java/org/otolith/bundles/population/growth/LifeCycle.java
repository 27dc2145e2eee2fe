package org.otolith.bundles.population.growth;

import java.util.Arrays;
import org.otolith.api.math.Real;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Schedule;
import org.otolith.bundles.population.math.Products;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Frame;

/**
 * The bins that recruits enter, and those that survivors go to.
 *
 * @param recruitShares by bin, summing to 1 over the sexes too
 * @param reach the most bins that a fish moves on in a year
 */
public record LifeCycle(Transition transition, Schedule recruitShares, int reach) {
  /** The chance of each move, by bin of origin and of arrival. None is to an earlier bin. */
  @FunctionalInterface
  public interface Transition {
    /** Returns the same array for the same chances. */
    Real[][] at(int year, int sex);
  }

  public static LifeCycle ofAges(Frame frame, Settings population) {
    int count = frame.binCount();
    Real[][] older =
        Reals.rows(
            count,
            from ->
                Reals.of(count, to -> to == Math.min(from + 1, count - 1) ? Real.ONE : Real.ZERO));
    Real[] youngest = Reals.of(count, bin -> bin == 0 ? Real.ONE : Real.ZERO);
    return new LifeCycle(
        (year, sex) -> older, bySex(frame, population, (year, sex) -> youngest), 1);
  }

  /** Returns each sex's distribution of recruits, times that sex's share of them. */
  static Schedule bySex(Frame frame, Settings population, Schedule distribution) {
    if (frame.sexes().isEmpty()) {
      return distribution;
    }
    double females = population.number("female_share");
    Real[][] shares =
        Reals.rows(
            2, sex -> Reals.filled(frame.binCount(), Real.of(sex == 0 ? females : 1 - females)));
    Products products = new Products();
    return (year, sex) -> products.times(distribution.at(year, sex), shares[sex]);
  }

  /** Returns the matrices of a year, by sex. */
  public Real[][][] transitions(int year, int sexes) {
    Real[][][] matrices = new Real[sexes][][];
    Arrays.setAll(matrices, sex -> transition.at(year, sex));
    return matrices;
  }
}
