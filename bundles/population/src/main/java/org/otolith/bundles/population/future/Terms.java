package org.otolith.bundles.population.future;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.api.math.Real;
import org.otolith.bundles.population.cycle.Conditions;
import org.otolith.bundles.population.cycle.Part;
import org.otolith.bundles.population.cycle.Removal;
import org.otolith.bundles.population.cycle.Season;
import org.otolith.bundles.population.cycle.Spawning;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.model.Model;
import org.otolith.bundles.population.stock.Cells;

/**
 * A year's conditions, with what else a harvest is judged by.
 *
 * @param weight with {@code maturity}, at the start of the year
 * @param scales as {@link CatchUnits#in} gives them
 * @param sortings by fishery
 */
record Terms(
    Conditions conditions,
    Amounts weight,
    Amounts maturity,
    List<Amounts> scales,
    List<Optional<Sorting>> sortings) {
  /** Which years a part is averaged over, and whether it may be shifted. */
  enum Kind {
    FISHING,
    BIOLOGY,
    /** Biology whose values must go on summing to 1. */
    SHARES
  }

  /** Gives a part of new terms, from the same part of some others. */
  @FunctionalInterface
  interface Blend {
    Amounts of(Kind kind, Function<Terms, Amounts> part);
  }

  static Terms of(CatchUnits units, Conditions conditions, int year) {
    Model model = units.model();
    Cells cells = model.frame().cells();
    Terms terms =
        new Terms(
            conditions,
            cells.everywhere(sex -> model.traits().weight("weight", year, sex, 0)),
            cells.everywhere(sex -> model.traits().maturity(year, sex)),
            units.in(year),
            model.fisheries().stream().map(fishery -> Sorting.of(model, fishery, year)).toList());
    return terms.rebuilt((kind, part) -> part.apply(terms).plain());
  }

  /** Returns the mean of some years' fishing, with that of other years' biology. */
  static Terms mean(List<Terms> fishing, List<Terms> biology) {
    return biology
        .get(0)
        .rebuilt(
            (kind, part) -> {
              List<Terms> years = kind == Kind.FISHING ? fishing : biology;
              return years.stream()
                  .map(part)
                  .reduce(Amounts::plus)
                  .orElseThrow()
                  .times(Real.of(1.0 / years.size()));
            });
  }

  /**
   * Returns these terms, changed in proportion as the model's own change from one year to another.
   */
  Terms following(Terms fishingFrom, Terms biologyFrom, Terms to) {
    return rebuilt(
        (kind, part) -> {
          Amounts own = part.apply(this);
          Amounts before = part.apply(kind == Kind.FISHING ? fishingFrom : biologyFrom);
          Amounts after = part.apply(to);
          if (Arrays.equals(before.values(), after.values())) {
            return own;
          }
          return kind == Kind.SHARES ? after : own.times(after).over(before, own);
        });
  }

  /** Returns whether every fishery that kills fish under other terms does so under these. */
  boolean hasFisheriesOf(Terms other) {
    return IntStream.range(0, scales.size()).allMatch(i -> fishes(i) || !other.fishes(i));
  }

  private boolean fishes(int fishery) {
    return conditions.total(season -> season.fisheries().get(fishery).dead()).sum().value() > 0;
  }

  /** Returns these terms with the fishing of others. */
  Terms fishedAs(Terms other) {
    return rebuilt((kind, part) -> part.apply(kind == Kind.FISHING ? other : this));
  }

  /**
   * Returns the conditions with all fisheries as one, whose fish weigh 1 in the data's unit.
   *
   * @param factor multiplies their rates
   */
  Conditions pooled(double factor) {
    Amounts none = Amounts.zeros(weight.size());
    Amounts ones = Amounts.of(DoubleStream.generate(() -> 1).limit(weight.size()).toArray());
    return conditions.each(
        s -> {
          Season season = conditions.seasons().get(s);
          Amounts retained = none;
          Amounts discarded = none;
          for (int i = 0; i < scales.size(); i++) {
            retained =
                retained.plus(
                    season.fisheries().get(i).weighed(Part.RETAINED).times(scales.get(i)));
            discarded =
                discarded.plus(
                    season.fisheries().get(i).weighed(Part.DISCARDED).times(scales.get(i)));
          }
          Removal all = new Removal(none, season.fishing(), retained, discarded, ones, ones);
          return season.with(
              season.natural(), List.of(all.scaled(rates -> rates.times(Real.of(factor)))));
        });
  }

  @SuppressWarnings("ReferenceEquality")
  private Terms rebuilt(Blend blend) {
    List<Optional<Sorting>> sorted =
        IntStream.range(0, sortings.size()).mapToObj(i -> sorting(blend, i)).toList();
    List<Season> seasons =
        IntStream.range(0, conditions.seasons().size())
            .mapToObj(s -> season(blend, sorted, terms -> terms.conditions.seasons().get(s)))
            .toList();
    Spawning ssb = spawning(blend, terms -> terms.conditions.ssb());
    return new Terms(
        new Conditions(
            seasons,
            conditions
                .ageing()
                .with(blend.of(Kind.SHARES, terms -> terms.conditions.ageing().shares())),
            ssb,
            conditions.spawners() == conditions.ssb()
                ? ssb
                : spawning(blend, terms -> terms.conditions.spawners())),
        blend.of(Kind.BIOLOGY, Terms::weight),
        blend.of(Kind.SHARES, Terms::maturity),
        IntStream.range(0, scales.size())
            .mapToObj(i -> blend.of(Kind.BIOLOGY, terms -> terms.scales.get(i)))
            .toList(),
        sorted);
  }

  private Optional<Sorting> sorting(Blend blend, int fishery) {
    Function<Terms, Sorting> of = terms -> terms.sortings.get(fishery).orElseThrow();
    return sortings
        .get(fishery)
        .map(
            own ->
                new Sorting(
                    blend.of(Kind.SHARES, of.andThen(Sorting::kept)),
                    blend.of(Kind.SHARES, of.andThen(Sorting::dying)),
                    own.catchWeight()
                        .map(
                            any ->
                                blend.of(
                                    Kind.BIOLOGY,
                                    of.andThen(each -> each.catchWeight().orElseThrow())))));
  }

  private Season season(Blend blend, List<Optional<Sorting>> sorted, Function<Terms, Season> of) {
    Season own = of.apply(this);
    return new Season(
        blend.of(Kind.BIOLOGY, of.andThen(Season::natural)),
        IntStream.range(0, own.fisheries().size())
            .mapToObj(
                i -> removal(blend, sorted.get(i), of.andThen(season -> season.fisheries().get(i))))
            .toList(),
        blend.of(Kind.SHARES, of.andThen(Season::recruitShares)),
        blend.of(Kind.BIOLOGY, of.andThen(Season::stocked)),
        own.movement()
            .map(
                moves ->
                    moves.with(
                        blend.of(
                            Kind.SHARES,
                            of.andThen(season -> season.movement().orElseThrow().shares())))));
  }

  private static Removal removal(
      Blend blend, Optional<Sorting> sorting, Function<Terms, Removal> of) {
    Removal blended =
        new Removal(
            blend.of(Kind.FISHING, of.andThen(Removal::intensity)),
            blend.of(Kind.FISHING, of.andThen(Removal::dead)),
            blend.of(Kind.FISHING, of.andThen(Removal::retained)),
            blend.of(Kind.FISHING, of.andThen(Removal::discarded)),
            blend.of(Kind.BIOLOGY, of.andThen(Removal::retainedWeight)),
            blend.of(Kind.BIOLOGY, of.andThen(Removal::discardedWeight)));
    return sorting.isPresent() ? sorting.get().of(blended) : blended;
  }

  private Spawning spawning(Blend blend, Function<Terms, Spawning> of) {
    return new Spawning(
        of.apply(this).season(),
        blend.of(Kind.BIOLOGY, of.andThen(Spawning::output)),
        blend.of(Kind.BIOLOGY, of.andThen(Spawning::fBefore)),
        blend.of(Kind.BIOLOGY, of.andThen(Spawning::mBefore)));
  }
}
