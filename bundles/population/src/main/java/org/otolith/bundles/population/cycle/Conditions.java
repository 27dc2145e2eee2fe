package org.otolith.bundles.population.cycle;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.otolith.bundles.population.math.Amounts;

/**
 * All that a year holds for the fish.
 *
 * @param ageing where its survivors are at the start of the next
 * @param ssb the spawning stock as it is reported
 * @param spawners the spawning stock as recruitment takes it
 */
public record Conditions(List<Season> seasons, Transfer ageing, Spawning ssb, Spawning spawners) {
  /** Returns these conditions with each season changed. */
  public Conditions each(IntFunction<Season> season) {
    Season[] changed = new Season[seasons.size()];
    Arrays.setAll(changed, season);
    return new Conditions(List.of(changed), ageing, ssb, spawners);
  }

  /** Returns these conditions with the rates of each fishery, by its place, changed. */
  public Conditions scaled(IntFunction<UnaryOperator<Amounts>> change) {
    return each(
        s -> {
          Season season = seasons.get(s);
          Removal[] changed = new Removal[season.fisheries().size()];
          Arrays.setAll(changed, i -> season.fisheries().get(i).scaled(change.apply(i)));
          return season.with(season.natural(), List.of(changed));
        });
  }

  public Conditions unfished() {
    return each(s -> seasons.get(s).with(seasons.get(s).natural(), List.of()));
  }

  public Conditions unstocked() {
    return each(s -> seasons.get(s).unstocked());
  }

  /** Returns the sum of something over the seasons. */
  public Amounts total(Function<Season, Amounts> part) {
    Amounts total = part.apply(seasons.get(0));
    for (int s = 1; s < seasons.size(); s++) {
      total = total.plus(part.apply(seasons.get(s)));
    }
    return total;
  }
}
