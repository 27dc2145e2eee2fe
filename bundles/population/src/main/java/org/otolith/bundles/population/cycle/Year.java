package org.otolith.bundles.population.cycle;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.otolith.api.math.Real;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.stock.Seasons;

/** What became of the fish in one year. What no step needs is worked out when it is asked for. */
public final class Year {
  /** By season: before its recruits, with them, and after its deaths. */
  final Amounts[] older;

  final Amounts[] start;
  final Amounts[] end;
  Amounts survivors;

  private final Conditions conditions;
  private final Function<Year, Real> recruitment;
  private final @Nullable Amounts[] mean;
  private @Nullable Map<List<Object>, Amounts> asked;
  private @Nullable Real recruits;
  private @Nullable Real ssb;
  private @Nullable Real spawners;

  Year(Conditions conditions, Amounts first, Function<Year, Real> recruitment) {
    this.conditions = conditions;
    this.recruitment = recruitment;
    int seasons = conditions.seasons().size();
    older = new Amounts[seasons];
    Arrays.fill(older, first);
    start = older.clone();
    end = older.clone();
    mean = new Amounts[seasons];
    survivors = first;
  }

  public Conditions conditions() {
    return conditions;
  }

  public int seasons() {
    return start.length;
  }

  public Season season(int season) {
    return conditions.seasons().get(season);
  }

  public Real recruits() {
    if (recruits == null) {
      recruits = recruitment.apply(this);
    }
    return recruits;
  }

  /** Returns the numbers at its start, before its recruits. */
  public Amounts older() {
    return older[0];
  }

  /** Returns the numbers at the start of a season, with the fish that enter then. */
  public Amounts start(int season) {
    return start[season];
  }

  /** Returns the numbers that survive a season, before they move. */
  public Amounts end(int season) {
    return end[season];
  }

  public Amounts alive(Seasons.Moment moment) {
    int season = moment.season();
    return moment.fraction() == 1
        ? end[season]
        : once(
            List.of(season, moment.fraction()),
            () ->
                start[season].timesExp(
                    season(season).logSurvival().times(Real.of(moment.fraction()))));
  }

  /** Returns a season's mean numbers, N (1 - exp(-Z)) / Z, as its deaths over Z. */
  public Amounts mean(int season) {
    Amounts known = mean[season];
    if (known == null) {
      known = end[season].minus(start[season]).over(season(season).logSurvival(), start[season]);
      mean[season] = known;
    }
    return known;
  }

  /** Returns the numbers that a fishery catches in a season, by Baranov's equation. */
  public Amounts caught(int fishery, int season, Part part) {
    return once(
        List.of(fishery, season, part),
        () -> season(season).fisheries().get(fishery).rate(part).times(mean(season)));
  }

  /** Returns their weight. */
  public Amounts weight(int fishery, int season, Part part) {
    Removal removal = season(season).fisheries().get(fishery);
    return once(
        List.of(fishery, season, part, "weight"),
        () ->
            switch (part) {
              case RETAINED -> caught(fishery, season, part).times(removal.retainedWeight());
              case DISCARDED -> caught(fishery, season, part).times(removal.discardedWeight());
              case ALL ->
                  weight(fishery, season, Part.RETAINED)
                      .plus(weight(fishery, season, Part.DISCARDED));
            });
  }

  /** Returns the weight that all fisheries catch in the year. */
  public Real weight(Part part) {
    Real total = Real.ZERO;
    for (int season = 0; season < seasons(); season++) {
      for (int fishery = 0; fishery < season(season).fisheries().size(); fishery++) {
        total = total.plus(weight(fishery, season, part).sum());
      }
    }
    return total;
  }

  /** Returns what each cell adds to a measure of the spawning stock. */
  public Amounts spawning(Spawning measure) {
    return start[measure.season()].times(measure.perFish(conditions));
  }

  public Real ssb() {
    if (ssb == null) {
      ssb = spawning(conditions.ssb()).sum();
    }
    return ssb;
  }

  @SuppressWarnings("ReferenceEquality")
  public Real spawners() {
    if (spawners == null) {
      spawners =
          conditions.spawners() == conditions.ssb() ? ssb() : spawning(conditions.spawners()).sum();
    }
    return spawners;
  }

  /** Returns the spawners without the recruits of their season, who cannot be their own parents. */
  public Real parents() {
    Spawning measure = conditions.spawners();
    return older[measure.season()].dot(measure.perFish(conditions));
  }

  /** Returns its survivors, a year older or grown. */
  public Amounts next() {
    return conditions.ageing().apply(survivors);
  }

  /** Several sexes, series and reports ask for the same amounts, which are recorded only once. */
  private Amounts once(List<Object> key, Supplier<Amounts> amounts) {
    if (asked == null) {
      asked = new HashMap<>();
    }
    Map<List<Object>, Amounts> known = asked;
    Amounts found = known.get(key);
    if (found == null) {
      found = amounts.get();
      known.put(key, found);
    }
    return found;
  }
}
