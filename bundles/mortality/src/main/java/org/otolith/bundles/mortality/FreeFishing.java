package org.otolith.bundles.mortality;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Row;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.TimeVariation;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Fishing;
import org.otolith.api.population.Schedule;
import org.otolith.api.population.Stock;

/** An intensity for each year with a catch, or a process over the years that the fleet operated. */
@Component
public final class FreeFishing implements Fishing {
  private static final String INTENSITY = "intensity";
  private static final String CLOSED_YEARS = "closed_years";

  @Override
  public Description description() {
    return Description.of(
        "free",
        "Fishing intensity is estimated from the catches.",
        Option.parameter(
            INTENSITY,
            "F at a selectivity of 1. Unless it varies otherwise it is free in each year, and for"
                + " each sex if the catch is given by sex."),
        Option.choice(
                "missing_catch",
                "Whether a year whose catch is empty, or is left out between others, was fished or"
                    + " closed.",
                "fished",
                "closed")
            .orElse("fished"),
        Option.listOf(
            Option.integer(
                CLOSED_YEARS,
                "Years without a catch that were closed, where others were fished.")));
  }

  @Override
  public Schedule intensity(ModelContext context, Settings settings, Fishery fishery) {
    Stock stock = fishery.stock();
    Settings given = settings.child(INTENSITY);
    boolean bridges =
        given.has("varies")
            ? given.service("varies", TimeVariation.class).bridgesGaps()
            : given.has("value");
    boolean closed = settings.text("missing_catch").equals("closed");
    List<Integer> reported = fishery.catches().stream().map(Row::year).distinct().toList();
    List<Integer> operating = closed ? reported : fishery.years(bridges);
    boolean bySex =
        given.has("by_sex")
            ? given.flag("by_sex")
            : !given.has("value")
                && !given.has("shared")
                && fishery.catches().stream().anyMatch(row -> row.has("sex"));
    Set<Domain.Axis> apart =
        bySex ? Set.of(Domain.Axis.YEAR, Domain.Axis.SEX) : Set.of(Domain.Axis.YEAR);
    Real[] none = Real.of(new double[stock.bins().size()]);
    Function<Domain, Schedule> declare =
        domain ->
            domain.years().isEmpty()
                ? (year, sex) -> none
                : stock.schedule(
                    context.field(
                        settings,
                        INTENSITY,
                        cell -> near(fishery.roughIntensity(cell)),
                        domain,
                        apart));

    // Where intensity is by sex, each sex's catches are a series with gaps of its own.
    BiPredicate<Integer, Integer> isGiven =
        (year, sex) -> bySex ? fishery.hasCatch(year, sex) : reported.contains(year);
    List<Double> closures = settings.numbers(CLOSED_YEARS);
    if ((reported.isEmpty() && !bridges)
        || operating.stream()
            .noneMatch(year -> closures.contains((double) year) && !reported.contains(year))) {
      settings.noEffect(
          CLOSED_YEARS, "none of them is a year without a catch that would otherwise be fished");
    }
    BiPredicate<Integer, Integer> isFished =
        (year, sex) ->
            !fishery.isClosed(year, sex)
                && (!(closed || closures.contains((double) year)) || isGiven.test(year, sex));
    IntPredicate isListed =
        sex ->
            !bySex
                || reported.isEmpty()
                || reported.stream().anyMatch(year -> isGiven.test(year, sex));
    IntFunction<List<Integer>> estimated =
        sex ->
            (isListed.test(sex) ? operating : List.<Integer>of())
                .stream()
                    .filter(
                        year -> isFished.test(year, sex) && (bridges || isGiven.test(year, sex)))
                    .toList();
    if (stock.years().stream()
        .allMatch(year -> isGiven.test(year, 0) && isGiven.test(year, stock.sexCount() - 1))) {
      settings.noEffect("missing_catch", "every year has a catch");
    } else if (reported.isEmpty() && !bridges) {
      settings.noEffect("missing_catch", "the fleet has no catch to estimate its intensity from");
    }
    List<Integer> females = estimated.apply(0);
    List<Integer> males = estimated.apply(stock.sexCount() - 1);
    Schedule[] schedules = new Schedule[stock.sexCount()];
    if (bySex && !females.equals(males)) {
      schedules[0] =
          declare.apply(new Domain(females, stock.sexes().subList(0, 1), fishery.bins()));
      schedules[1] = declare.apply(new Domain(males, stock.sexes().subList(1, 2), fishery.bins()));
      for (int sex = 0; sex < 2; sex++) {
        int other = 1 - sex;
        if (!isListed.test(sex) && fishery.takes(sex)) {
          schedules[sex] =
              (year, own) ->
                  fishery.isClosed(year, other) ? none : schedules[other].at(year, other);
        }
      }
    } else {
      List<Integer> either =
          Stream.concat(females.stream(), males.stream()).distinct().sorted().toList();
      Arrays.fill(schedules, declare.apply(new Domain(either, stock.sexes(), fishery.bins())));
    }
    Set<Integer> years = Set.copyOf(operating);
    return (year, sex) ->
        years.contains(year) && isFished.test(year, sex) ? schedules[sex].at(year, sex) : none;
  }

  /** Returns the defaults of an intensity, wide enough for the smallest catch in any series. */
  private static Parameter near(double rough) {
    return Parameter.positive(rough).between(Math.min(1e-9, rough / 1e4), 20);
  }
}
