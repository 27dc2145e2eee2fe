package org.otolith.bundles.population.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.otolith.api.math.Real;
import org.otolith.api.population.Schedule;
import org.otolith.bundles.population.cycle.Conditions;
import org.otolith.bundles.population.cycle.Season;
import org.otolith.bundles.population.cycle.Year;
import org.otolith.bundles.population.fleets.Fleet;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.recruits.Tie;
import org.otolith.bundles.population.stock.Cells;
import org.otolith.bundles.population.stock.Frame;

/** The fitted years, as the cycle takes the first year's fish through them. */
public final class Past {
  private final Frame frame;
  private final Cells cells;
  private final List<Year> years = new ArrayList<>();
  private final Map<List<Integer>, Amounts> shares = new HashMap<>();

  /** Starts from the first year's numbers, which lack that year's recruits. */
  public Past(Model model, Amounts first) {
    frame = model.frame();
    cells = frame.cells();
    SolvedFishing solved = new SolvedFishing(model);
    for (int year = frame.fitted().first(); year <= frame.fitted().last(); year++) {
      Amounts older = first;
      if (!years.isEmpty()) {
        older = in(year - 1).next();
        older =
            model.survivalError().isPresent()
                ? model.survivalError().get().about(older, year)
                : older;
      }
      years.add(run(model, solved, year, older));
    }
  }

  public Year in(int year) {
    return years.get(year - frame.fitted().first());
  }

  /** Returns the numbers of all areas at the start of a year, with the fish that enter then. */
  public Real[] numbers(int year, int sex) {
    return cells.sum(in(year).start(0), sex);
  }

  /** Returns each area's share of the fish of a sex and bin, at the start of a season. */
  public Amounts shares(int year, int season) {
    return shares.computeIfAbsent(
        List.of(year, season), key -> cells.shares(in(year).start(season)));
  }

  /**
   * Returns a rate for the whole stock: its mean over the fish of all areas, summed over seasons.
   */
  public Real[] rate(Function<Season, Amounts> part, int year, int sex) {
    Real[] total = Reals.filled(cells.bins(), Real.ZERO);
    for (int season = 0; season < in(year).seasons(); season++) {
      Amounts own = part.apply(in(year).season(season));
      total =
          Reals.plus(
              total, cells.sum(cells.areas() == 1 ? own : own.times(shares(year, season)), sex));
    }
    return total;
  }

  public Schedule fishingMortality() {
    return (year, sex) -> rate(Season::fishing, year, sex);
  }

  /** Returns the mortality that one fleet causes. */
  public Schedule fishingMortality(Fleet fleet) {
    return (year, sex) ->
        rate(
            season ->
                fleet.fishes() ? season.fisheries().get(fleet.fishery()).dead() : cells.zeros(),
            year,
            sex);
  }

  private Year run(Model model, SolvedFishing solved, int year, Amounts older) {
    Tie tie = model.survivalError().isPresent() ? model.survivalError().get().recruits() : Tie.NONE;
    Function<Year, Real> recruits =
        now ->
            model
                .recruits()
                .next(year, then -> then == year ? now.parents() : in(then).spawners(), tie);
    if (!solved.isNeeded()) {
      return model.cycle().run(model.conditions(year), older, recruits);
    }
    // Recruits that are spawned this year have the parents left if they were as many as last
    // year's.
    boolean circular = model.recruits().lag() == 0 && model.recruits().relation().usesSpawners();
    Real guess = years.isEmpty() ? Real.of(model.rough().recruits()) : in(year - 1).recruits();
    Conditions tried =
        circular ? solved.conditions(year, older, guess) : model.conditions(year).unfished();
    Real young = recruits.apply(model.cycle().run(tried, older, guess));
    return model.cycle().run(solved.conditions(year, older, young), older, young);
  }
}
