package org.otolith.bundles.advice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.otolith.api.harvest.DrawnStocks;
import org.otolith.api.harvest.Projection;
import org.otolith.api.harvest.Projection.Harvest;

/**
 * The futures of a stock under one catch option. Their steps count from the first year without
 * catch data.
 *
 * @param best that of the estimates, with median recruitment and the other processes as expected
 */
record Forecast(CatchOption option, Course best, List<Course> draws) {
  /**
   * What all options share.
   *
   * @param firstYear the first without catch data
   * @param fitted how many years from then on are the model's
   * @param decided the catches of the years that follow those, before the option's
   * @param optionYears how long each option is kept up
   * @param cap the highest F at a selectivity of 1 with which a quota is pursued
   */
  record Terms(int firstYear, int fitted, List<Target> decided, int optionYears, double cap) {
    /** Returns the step at which the options begin. */
    int first() {
      return fitted + decided.size();
    }

    /** Returns the years of fishing, which is the step of the stock that the last catch leaves. */
    int years() {
      return first() + optionYears;
    }
  }

  /**
   * One future. It has a year more than the terms, for the stock that the last catch leaves.
   *
   * @param limit of the spawning stock
   */
  record Course(List<Harvest> years, double limit) {
    static Course of(Trial trial, double limit, CatchOption option, Terms terms) {
      Projection stock = new Projection(trial.stock());
      List<Harvest> years = new ArrayList<>(terms.years() + 1);
      years.addAll(stock.interim());
      double highestF = trial.stock().regime().fAtIntensity(terms.cap);
      for (int step = terms.fitted; step <= terms.years(); step++) {
        stock.recruit(trial.recruitment());
        years.add(
            step < terms.first()
                ? terms.decided.get(step - terms.fitted).meet(stock, highestF)
                : option.fishing().of(stock, step - terms.first(), highestF));
      }
      return new Course(years, limit);
    }

    Harvest in(int step) {
      return years.get(step);
    }
  }

  Spread at(ToDoubleFunction<Harvest> quantity, int step) {
    return Spread.of(best, draws, course -> quantity.applyAsDouble(course.in(step)));
  }

  /** Returns the median of the draws or, without any, the estimate. */
  double central(ToDoubleFunction<Harvest> quantity, int step) {
    return draws.isEmpty() ? quantity.applyAsDouble(best.in(step)) : at(quantity, step).median();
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
                    course.years.subList(from, to + 1).stream()
                            .mapToDouble(Harvest::ssb)
                            .min()
                            .orElseThrow()
                        - course.limit)
            .filter(margin -> !Double.isNaN(margin))
            .toArray();
    return DrawnStocks.areEnough(margins.length, draws.size())
        ? (double) Arrays.stream(margins).filter(margin -> margin < 0).count() / margins.length
        : Double.NaN;
  }
}
