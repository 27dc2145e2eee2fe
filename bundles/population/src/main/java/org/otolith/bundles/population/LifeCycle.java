package org.otolith.bundles.population;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.otolith.api.math.Real;
import org.otolith.api.plugin.Settings;

/**
 * Where recruits enter and where survivors go.
 *
 * @param transition by sex, bin of origin and bin of arrival; no fish moves to an earlier bin
 * @param recruitShares by sex and bin, summing to 1 over both
 * @param byAge whether the transition only moves each fish one bin on
 */
record LifeCycle(Real[][][] transition, Real[][] recruitShares, boolean byAge) {
  static LifeCycle ofAges(Frame frame, Settings population) {
    int count = frame.binCount();
    Real[][] older =
        Reals.rows(
            count,
            from ->
                Reals.of(count, to -> to == Math.min(from + 1, count - 1) ? Real.ONE : Real.ZERO));
    Real[] youngest = Reals.of(count, bin -> bin == 0 ? Real.ONE : Real.ZERO);
    Real[][][] transition = new Real[frame.sexCount()][][];
    Arrays.fill(transition, older);
    return new LifeCycle(transition, shares(frame, population, sex -> youngest), true);
  }

  /** Returns each sex's distribution of recruits, times that sex's share of them. */
  static Real[][] shares(Frame frame, Settings population, IntFunction<Real[]> distribution) {
    double females = frame.sexes().isEmpty() ? 1 : population.number("female_share");
    return Reals.rows(
        frame.sexCount(),
        sex -> Reals.times(distribution.apply(sex), Real.of(sex == 0 ? females : 1 - females)));
  }

  Real[] entering(int sex, Real recruits) {
    return Reals.times(recruitShares[sex], recruits);
  }

  /** Returns a year's survivors, a year older or grown. */
  Real[] advance(int sex, Real[] survivors) {
    if (!byAge) {
      return Reals.through(survivors, transition[sex]);
    }
    int plusGroup = survivors.length - 1;
    Real[] older = new Real[survivors.length];
    older[0] = Real.ZERO;
    System.arraycopy(survivors, 0, older, 1, plusGroup);
    older[plusGroup] = older[plusGroup].plus(survivors[plusGroup]);
    return older;
  }

  /** Solves n = shares + (n exp(-Z)) transition, bin by bin from the first. */
  Real[] perRecruit(int sex, Real[] mortality) {
    Real[] numbers = recruitShares[sex].clone();
    for (int from = 0; from < numbers.length; from++) {
      Real[] moves = transition[sex][from];
      Real survival = mortality[from].negate().exp();
      numbers[from] = numbers[from].dividedBy(survival.times(moves[from]).complement());
      Real survivors = numbers[from].times(survival);
      for (int to = from + 1; to < numbers.length; to++) {
        numbers[to] = numbers[to].plus(survivors.times(moves[to]));
      }
    }
    return numbers;
  }
}
