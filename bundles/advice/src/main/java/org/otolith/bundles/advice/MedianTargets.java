package org.otolith.bundles.advice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.otolith.api.harvest.Interim;
import org.otolith.api.harvest.Projection;
import org.otolith.api.harvest.Projection.Harvest;
import org.otolith.api.math.Quantiles;
import org.otolith.api.math.Vectors;
import org.otolith.bundles.advice.Forecast.Course;

/**
 * Takes all futures through a year together, and multiplies the F that each would have by one
 * number, so that their median meets the year's target. F and the catch then keep their
 * uncertainty.
 */
final class MedianTargets {
  private static final double MET = 1e-7;
  private static final int MOST_STEPS = 40;

  private final List<Projection> stocks;
  private final double[] highestF;

  /** Each future's F before this year's target is met. */
  private final double[] unscaled;

  private MedianTargets(List<Trial> trials, double cap) {
    stocks = trials.stream().map(trial -> Projection.beforeInterim(trial.stock())).toList();
    highestF =
        trials.stream().mapToDouble(trial -> trial.stock().regime().fAtIntensity(cap)).toArray();
    unscaled = new double[trials.size()];
  }

  /** Returns the course of each of some futures, under an option that has targets. */
  static List<Course> courses(
      List<Trial> trials, Limit limit, CatchOption option, Forecast.Terms terms) {
    MedianTargets all = new MedianTargets(trials, terms.cap());
    List<Course> courses =
        trials.stream()
            .map(trial -> new Course(new ArrayList<>(), limit.of(trial.stock())))
            .toList();
    Interim interim = trials.get(0).stock().interim();
    for (int step = 0; step <= terms.years(); step++) {
      for (int i = 0; i < trials.size(); i++) {
        all.stocks.get(i).recruit(trials.get(i).recruitment());
      }
      Optional<Target> target =
          step >= terms.first()
              ? Optional.of(option.target(step - terms.first()))
              : step >= terms.fitted()
                  ? Optional.of(terms.decided().get(step - terms.fitted()))
                  : interim.catches().stream()
                      .skip(step)
                      .findFirst()
                      .map(weight -> Target.ofCatch(weight, interim.withDiscards()));
      List<Harvest> year = all.fish(target.orElse(new Target(Target.Kind.TIMES, 1)));
      for (int i = 0; i < trials.size(); i++) {
        courses.get(i).years().add(year.get(i));
      }
    }
    return courses;
  }

  private List<Harvest> fish(Target target) {
    if (target.kind() == Target.Kind.MODELLED || target.kind() == Target.Kind.TIMES) {
      return each(i -> target.meet(stocks.get(i), highestF[i]));
    }
    Arrays.setAll(unscaled, i -> stocks.get(i).ownF());
    if (target.kind() == Target.Kind.F || target.value() == 0) {
      double multiplier = target.value() / Quantiles.median(unscaled);
      return each(i -> stocks.get(i).fish(multiplier * unscaled[i]));
    }
    boolean withDiscards = target.kind() == Target.Kind.CATCH;
    double multiplier = multiplierFor(target.value(), withDiscards);
    double gap = target.value() - medianCatch(multiplier, withDiscards);
    double shortfall = gap > 10 * MET * target.value() ? gap : 0;
    return each(
        i -> {
          Harvest year = stocks.get(i).fish(f(i, multiplier));
          return new Harvest(
              year.f(), year.yield(), year.ssb(), year.discards(), year.recruits(), shortfall);
        });
  }

  /** The secant method, on the logs of both. A catch rises with F, but never faster. */
  private double multiplierFor(double weight, boolean withDiscards) {
    double log = 0;
    double miss = Math.log(medianCatch(1, withDiscards) / weight);
    double slope = 1;
    for (int i = 0; i < MOST_STEPS && Math.abs(miss) > MET && Double.isFinite(miss); i++) {
      double step = Math.max(-2, Math.min(2, -miss / slope));
      log += step;
      double next = Math.log(medianCatch(Math.exp(log), withDiscards) / weight);
      slope = Math.max(0.01, (next - miss) / step);
      miss = next;
    }
    return Math.exp(log);
  }

  private double medianCatch(double multiplier, boolean withDiscards) {
    return Quantiles.median(
        Vectors.of(
            each(i -> stocks.get(i).catchAt(f(i, multiplier), withDiscards)), Double::doubleValue));
  }

  private double f(int future, double multiplier) {
    return Math.min(highestF[future], multiplier * unscaled[future]);
  }

  private <T> List<T> each(IntFunction<T> ofFuture) {
    return IntStream.range(0, stocks.size()).mapToObj(ofFuture).toList();
  }
}
