package org.otolith.bundles.population.firstyear;

import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.InitialAbundance;
import org.otolith.api.population.Stock;
import org.otolith.api.sampling.Start;
import org.otolith.bundles.population.math.Reals;

/** N[a] = R0 l[a] exp(d), with survivorship l and each year class's recruitment deviation d. */
@Component
public final class Unfished implements InitialAbundance {
  @Override
  public Description description() {
    return Description.of(
        "unfished",
        "The stock starts unfished, and each year class has a deviation from the recruitment"
            + " process.",
        EarlierRecruits.YEARS);
  }

  @Override
  public boolean followsAreas() {
    return true;
  }

  @Override
  public Real[][] numbers(ModelContext context, Settings settings, Start start) {
    Stock stock = start.stock();
    int last = stock.bins().size() - 1;
    int years = settings.has("years") ? settings.integer("years") : last;
    Real[][] mortality =
        Reals.rows(
            stock.sexCount(), sex -> start.naturalMortality().at(stock.years().first(), sex));
    Optional<Real> level = start.unfishedRecruits();
    List<Real> recruits = start.earlierRecruits(level.isEmpty() ? Math.max(1, years) : years, true);
    // Where the year classes reach the plus group, the earliest stands for all of it.
    boolean earliestIsLevel = level.isEmpty() || (stock.isAgeStructured() && years >= last);
    Real[][] equilibrium =
        start.olderInEquilibrium(
            earliestIsLevel ? recruits.get(0) : level.orElseThrow(), mortality);
    return EarlierRecruits.project(
        start, equilibrium, recruits.subList(earliestIsLevel ? 1 : 0, recruits.size()), mortality);
  }
}
