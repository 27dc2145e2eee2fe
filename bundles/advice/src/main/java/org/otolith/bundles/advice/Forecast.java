package org.otolith.bundles.advice;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.otolith.api.harvest.DrawnStocks;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.Projection;
import org.otolith.api.harvest.RecruitmentScenario;

/**
 * The futures of a stock under one catch option.
 *
 * @param best that of the estimates, with median recruitment
 */
record Forecast(CatchOption option, Course best, List<Course> draws) {
  /**
   * One version of the stock and of its future, which every option meets.
   *
   * @param limit of the spawning stock
   */
  record Trial(Outset stock, RecruitmentScenario.Future recruitment, double limit) {}

  /**
   * What all options share.
   *
   * @param interim the catches already decided, which come before the option's years
   * @param years of fishing, those of the interim included
   * @param cap the highest F at a selectivity of 1 with which a quota is pursued
   */
  record Terms(List<Double> interim, int years, double cap) {}

  /** One future. It has a year more than the terms, for the stock that the last catch leaves. */
  record Course(double[] recruits, double[] f, double[] catches, double[] ssb, double limit) {
    static Course of(Trial trial, CatchOption option, Terms terms) {
      int steps = terms.years + 1;
      Course course =
          new Course(
              new double[steps],
              new double[steps],
              new double[steps],
              new double[steps],
              trial.limit);
      Projection stock = new Projection(trial.stock);
      double highestF = trial.stock.regime().fAtIntensity(terms.cap);
      for (int step = 0; step < steps; step++) {
        course.recruits[step] = stock.recruit(trial.recruitment);
        Projection.Harvest harvest =
            step < terms.interim.size()
                ? stock.take(terms.interim.get(step), highestF)
                : option.fishing().of(stock, highestF);
        course.f[step] = harvest.f();
        course.catches[step] = harvest.yield();
        course.ssb[step] = harvest.ssb();
      }
      return course;
    }
  }

  static Forecast of(CatchOption option, Trial best, List<Trial> trials, Terms terms) {
    return new Forecast(
        option,
        Course.of(best, option, terms),
        trials.stream().map(trial -> Course.of(trial, option, terms)).toList());
  }

  Spread at(Function<Course, double[]> series, int step) {
    return Spread.of(best, draws, course -> series.apply(course)[step]);
  }

  /** Returns the median of the draws or, without any, the estimate. */
  double central(Function<Course, double[]> series, int step) {
    return draws.isEmpty() ? series.apply(best)[step] : at(series, step).median();
  }

  /**
   * Returns the chance that the spawning stock is below its limit in any of some steps. A future
   * whose stock or limit is not a number is not a safe one: it is left out, and with too few left
   * the chance is NaN.
   */
  double risk(int from, int to) {
    double[] margins =
        draws.stream()
            .mapToDouble(
                course ->
                    Arrays.stream(course.ssb, from, to + 1).min().orElseThrow() - course.limit)
            .filter(margin -> !Double.isNaN(margin))
            .toArray();
    return DrawnStocks.areEnough(margins.length, draws.size())
        ? (double) Arrays.stream(margins).filter(margin -> margin < 0).count() / margins.length
        : Double.NaN;
  }
}
