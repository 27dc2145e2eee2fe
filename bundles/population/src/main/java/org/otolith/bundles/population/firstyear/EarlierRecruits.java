package org.otolith.bundles.population.firstyear;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.InitialAbundance;
import org.otolith.api.population.Stock;
import org.otolith.api.sampling.Start;
import org.otolith.bundles.population.math.Reals;

/** The survivors of earlier recruits, which died at the mean total mortality of the first years. */
@Component
public final class EarlierRecruits implements InitialAbundance {
  static final Option YEARS =
      Option.integer(
              "years",
              "How many earlier year classes are estimated; by default one for each bin after the"
                  + " first.")
          .between(0, 200);

  @Override
  public Description description() {
    return Description.of(
            "earlier-recruits",
            "The recruitment process starts before the first year, and its year classes die at the"
                + " mean total mortality of the first years.",
            FreeAbundance.OLDEST,
            YEARS,
            Option.integer("mortality_years", "How many years that mean is taken over.")
                .atLeast(1)
                .orElse(3))
        .citing("Liljestrand, Bence and Deroba (2023)");
  }

  @Override
  public boolean followsAreas() {
    return true;
  }

  @Override
  public Real[][] numbers(ModelContext context, Settings settings, Start start) {
    Stock stock = start.stock();
    int last = stock.bins().size() - 1;
    if (settings.has("oldest") && (settings.has("years") || !stock.isAgeStructured())) {
      context.reject(
          settings.location("oldest").problem("oldest is an age, and takes the place of years"));
    }
    int oldest = FreeAbundance.oldest(context, settings, stock);
    int window = Math.min(settings.integer("mortality_years"), stock.years().count());
    Real[][] mortality =
        Reals.rows(
            stock.sexCount(),
            sex -> {
              Real[] sum = Reals.filled(last + 1, Real.ZERO);
              for (int y = 0; y < window; y++) {
                sum = Reals.plus(sum, start.totalMortality().at(stock.years().first() + y, sex));
              }
              return Reals.times(sum, Real.of(1.0 / window));
            });
    List<Real> recruits =
        start.earlierRecruits(
            settings.has("years") ? Math.max(1, settings.integer("years")) : oldest, false);
    if (oldest < last || recruits.isEmpty()) {
      return project(start, start.entering(Real.ZERO), recruits, mortality);
    }
    Real[][] earliest = start.olderInEquilibrium(recruits.get(0), mortality);
    return project(start, earliest, recruits.subList(1, recruits.size()), mortality);
  }

  /** Returns the survivors of some older fish and of the recruits of the years that follow. */
  static Real[][] project(Start start, Real[][] older, List<Real> recruits, Real[][] mortality) {
    Real[][] survivors = older;
    for (Real young : recruits) {
      survivors = start.aYearOn(survivors, young, mortality);
    }
    return survivors;
  }
}
