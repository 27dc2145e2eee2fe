package org.otolith.bundles.mortality;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Fishing;
import org.otolith.api.population.Schedule;

/** The intensity that takes each year's catch exactly, which needs no parameter. */
@Component
public final class FishingFromCatch implements Fishing {
  @Override
  public boolean givesWay() {
    return true;
  }

  @Override
  public Description description() {
    return Description.of(
        "from-catch",
        "Fishing intensity is solved from the catches, which are taken as exact.",
        Option.number("highest", "The highest F at a selectivity of 1.").positive().orElse(4),
        Option.integer("steps", "How many of Newton's steps each year takes.")
            .between(1, 12)
            .orElse(4),
        Option.parameter(
            "earlier",
            "F at a selectivity of 1 before the first known catch, for a stock that starts"
                + " fished."));
  }

  @Override
  public Schedule intensity(ModelContext context, Settings settings, Fishery fishery) {
    Real[] none = Real.of(new double[fishery.stock().bins().size()]);
    Real[] ones = new Real[none.length];
    Arrays.fill(ones, Real.ONE);
    Set<Integer> years = Set.copyOf(fishery.years(false));
    boolean[] taken = {fishery.takes(0), fishery.takes(fishery.stock().sexCount() - 1)};
    return (year, sex) ->
        years.contains(year) && taken[sex] && !fishery.isClosed(year, sex) ? ones : none;
  }

  @Override
  public Optional<Solving> solving(ModelContext context, Settings settings, Fishery fishery) {
    double rough = fishery.roughIntensity(Cell.ofYear(context.years().first()));
    Parameter defaults = Parameter.positive(rough).between(Math.min(1e-9, rough / 1e4), 20);
    return Optional.of(
        new Solving(
            settings.integer("steps"),
            settings.number("highest"),
            () -> context.parameter(settings, "earlier", defaults)));
  }
}
