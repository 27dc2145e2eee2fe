package org.otolith.bundles.population.cycle;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.otolith.api.math.Real;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.math.Reals;

/** Finds the multipliers at which some fisheries take their catches, by Newton's method in logs. */
public final class CatchSolver {
  private CatchSolver() {}

  /**
   * One catch to take.
   *
   * @param fisheries the places of those that the multiplier applies to
   * @param perFish by season, what a mean number of one fish gives at a multiplier of 1
   * @param highest the multiplier that is never passed
   */
  public record Target(
      List<Integer> fisheries, List<Amounts> perFish, Real amount, double highest) {
    private Real atUnitMultiplier(Year year) {
      return Real.sum(Reals.of(perFish.size(), s -> perFish.get(s).dot(year.mean(s))));
    }
  }

  /**
   * Returns the multipliers after a fixed number of steps, so that the work can be recorded.
   *
   * @param run goes through the year at some multipliers
   */
  public static Real[] solve(List<Target> targets, int steps, Function<Real[], Year> run) {
    int count = targets.size();
    Year unfished = run.apply(Reals.filled(count, Real.ZERO));
    // The start is too low, as it ignores the fish that are taken, and each step stays below.
    Real[] logs =
        Reals.of(
            count,
            i ->
                within(
                    targets.get(i),
                    needed(targets.get(i), targets.get(i).atUnitMultiplier(unfished))));
    for (int step = 0; step < steps; step++) {
      Year year = run.apply(Reals.of(count, i -> logs[i].exp()));
      Real[] given = Reals.of(count, i -> targets.get(i).atUnitMultiplier(year));
      Real[][] slopes =
          Reals.rows(
              count,
              i ->
                  Reals.of(
                      count,
                      j ->
                          response(year, targets.get(i).perFish, targets.get(j).fisheries)
                              .dividedBy(given[i])
                              .plus(i == j ? 1 : 0)));
      Real[] change =
          Reals.solve(
              slopes, Reals.of(count, i -> needed(targets.get(i), given[i]).minus(logs[i])));
      Arrays.setAll(logs, i -> within(targets.get(i), logs[i].plus(change[i])));
    }
    return Reals.of(count, i -> logs[i].exp());
  }

  /**
   * Returns the slope of the sum of perFish x mean numbers in the log of some fisheries' rates. It
   * is exact unless fish move between the seasons in which they are fished.
   */
  public static Real response(Year year, List<Amounts> perFish, List<Integer> fisheries) {
    Real slope = Real.ZERO;
    Amounts none = Amounts.zeros(year.older().size());
    Amounts earlier = none;
    for (int s = 0; s < year.seasons(); s++) {
      Amounts fishing = none;
      for (int fishery : fisheries) {
        fishing = fishing.plus(year.season(s).fisheries().get(fishery).dead());
      }
      if (!perFish.get(s).isZero()) {
        // The mean numbers fall with Z as (mean - end) / Z.
        Amounts bend = year.mean(s).minus(year.end(s)).over(year.season(s).logSurvival(), none);
        slope =
            slope.plus(perFish.get(s).dot(bend.times(fishing).minus(year.mean(s).times(earlier))));
      }
      earlier = earlier.plus(fishing);
    }
    return slope;
  }

  private static Real needed(Target target, Real atUnitMultiplier) {
    return target.amount.dividedBy(atUnitMultiplier).log();
  }

  private static Real within(Target target, Real log) {
    return log.min(Real.of(Math.log(target.highest)));
  }
}
