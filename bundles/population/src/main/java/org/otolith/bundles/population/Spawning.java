package org.otolith.bundles.population;

import org.otolith.api.input.Location;
import org.otolith.api.math.Real;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Population;
import org.otolith.api.population.Schedule;
import org.otolith.api.result.Assumption;

/**
 * A measure of the spawning stock: the sum of N output exp(-fBefore F - mBefore M). Of two sexes,
 * only females count.
 */
record Spawning(Population.Spawning schedule, boolean inEggs) {
  /** Returns the measure that is reported. */
  static Spawning reported(ModelContext context, Settings population, Frame frame) {
    Settings settings = population.child("spawning");
    boolean eggs =
        settings.has("output")
            ? settings.text("output").equals("fecundity")
            : frame.biology().has("fecundity");
    if (!eggs && !frame.biology().has("maturity")) {
      String table = frame.isAgeStructured() ? "biology" : "biology_by_length";
      context.assume(
          Assumption.of(
                  Assumption.Kind.FILLED,
                  table,
                  "The biology table",
                  "has neither maturity nor fecundity, so all fish count as spawners")
              .changedBy(table + ".csv", "Add a column maturity to " + table + ".csv.")
              .material(true));
    }
    Population.Values output =
        (year, sex) -> {
          if (sex > 0) {
            return frame.constant(0);
          }
          return eggs
              ? frame.biology("fecundity", year, sex, settings.location("output"))
              : Vectors.times(
                  frame.maturity(year, sex), frame.weights("spawning_weight", year, sex));
        };
    Location at = settings.location("timing");
    boolean given = settings.has("timing");
    if (given
        ? Timing.word(settings).equals("data")
        : frame.biology().has("f_before_spawning") || frame.biology().has("m_before_spawning")) {
      return new Spawning(
          new Population.Spawning(
              output,
              (year, sex) -> frame.biology("f_before_spawning", year, sex, at),
              (year, sex) -> frame.biology("m_before_spawning", year, sex, at)),
          eggs);
    }
    double timing = given ? Timing.fraction(context, settings, "data") : 0;
    return new Spawning(timed(output, frame.constant(timing)), eggs);
  }

  /** Returns the measure that a stock-recruit curve takes. */
  Spawning forRecruitment(Settings recruitment, Frame frame) {
    boolean own = recruitment.has("spawners");
    double[] multiplier =
        frame.constant(own ? recruitment.child("spawners").number("multiplier") : 1);
    if (frame.isAgeStructured() && Recruits.lag(recruitment, frame) == 0) {
      // The year's recruits cannot be their own parents, in the unfished stock or any other.
      multiplier[0] = 0;
    }
    Population.Values output =
        (year, sex) -> Vectors.times(schedule.output().at(year, sex), multiplier);
    return new Spawning(
        own && recruitment.child("spawners").has("timing")
            ? timed(output, frame.constant(recruitment.child("spawners").number("timing")))
            : new Population.Spawning(output, schedule.fBefore(), schedule.mBefore()),
        inEggs);
  }

  /** Returns the total for the numbers of females, or of all fish in a model without sexes. */
  Real of(int year, Real[] numbers, Real[] fishing, Real[] natural) {
    double[] output = schedule.output().at(year, 0);
    double[] f = schedule.fBefore().at(year, 0);
    double[] m = schedule.mBefore().at(year, 0);
    Real total = Real.ZERO;
    for (int bin = 0; bin < numbers.length; bin++) {
      if (output[bin] != 0) {
        Real survival = fishing[bin].times(-f[bin]).plus(natural[bin].times(-m[bin])).exp();
        total = total.plus(numbers[bin].times(survival).times(output[bin]));
      }
    }
    return total;
  }

  Real of(int year, Real[] numbers, Mortality mortality) {
    return of(year, numbers, mortality.fishing().at(year, 0), mortality.natural().at(year, 0));
  }

  /** Returns what one recruit gives without fishing, on one year's biology. */
  Real unfishedPerRecruit(int year, LifeCycle cycle, Schedule natural) {
    Real[] m = natural.at(year, 0);
    return of(year, cycle.perRecruit(0, m), Reals.filled(m.length, Real.ZERO), m);
  }

  /** Returns the same, as the spawners of a year's own recruits are counted: before they arrive. */
  Real unfishedPerEarlierRecruit(int year, LifeCycle cycle, Schedule natural) {
    Real[] m = natural.at(year, 0);
    Real[] all = cycle.perRecruit(0, m);
    Real[] earlier = Reals.of(all.length, bin -> all[bin].minus(cycle.recruitShares()[0][bin]));
    return of(year, earlier, Reals.filled(m.length, Real.ZERO), m);
  }

  private static Population.Spawning timed(Population.Values output, double[] before) {
    return new Population.Spawning(output, (year, sex) -> before, (year, sex) -> before);
  }
}
