package org.otolith.bundles.population.future;

import java.util.Optional;
import java.util.OptionalDouble;
import org.otolith.api.population.Dynamics;
import org.otolith.bundles.population.cycle.Conditions;
import org.otolith.bundles.population.cycle.Part;
import org.otolith.bundles.population.cycle.Year;
import org.otolith.bundles.population.math.Amounts;

/**
 * One year that a course goes through, made ready to be fished at any Fbar.
 *
 * @param modelledF the Fbar that the model itself gives it
 * @param unit its conditions at an Fbar of 1, with the fisheries pooled
 * @param matureWeight of one fish, at its start
 * @param survivalError multiplies the fish that are expected at its start
 * @param recruits the estimate, in a year that was fitted
 */
record YearAhead(
    Terms terms,
    double termsF,
    double modelledF,
    Conditions unit,
    Amounts matureWeight,
    Optional<Amounts> survivalError,
    OptionalDouble recruits) {
  static YearAhead of(Terms terms, Fbar fbar) {
    double f = fbar.of(terms.conditions());
    return new YearAhead(
        terms,
        f,
        f,
        terms.pooled(f > 0 ? 1 / f : 0),
        terms.weight().times(terms.maturity()),
        Optional.empty(),
        OptionalDouble.empty());
  }

  YearAhead with(Optional<Amounts> error) {
    return new YearAhead(terms, termsF, modelledF, unit, matureWeight, error, recruits);
  }

  YearAhead estimated(double f, double young, Amounts error) {
    return new YearAhead(
        terms, termsF, f, unit, matureWeight, Optional.of(error), OptionalDouble.of(young));
  }

  /** Returns what a year gave, that was run on its {@link #unit} conditions times an Fbar. */
  Dynamics.Outturn outturn(Year year, double f, boolean sameYearParents) {
    double spawners = year.spawners().value();
    return new Dynamics.Outturn(
        f,
        year.recruits().value(),
        caught(year, Part.RETAINED),
        caught(year, Part.DISCARDED),
        year.ssb().value(),
        spawners,
        sameYearParents ? year.parents().value() : spawners,
        year.start(0).dot(matureWeight).value());
  }

  static double caught(Year year, Part part) {
    double total = 0;
    for (int s = 0; s < year.seasons(); s++) {
      Amounts rate = year.season(s).fisheries().get(0).rate(part);
      total += rate.isZero() ? 0 : rate.dot(year.mean(s)).value();
    }
    return total;
  }
}
