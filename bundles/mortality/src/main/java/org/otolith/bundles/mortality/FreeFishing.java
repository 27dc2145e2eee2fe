package org.otolith.bundles.mortality;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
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
                "Whether a year without a catch, between years with one, was fished or closed.",
                "fished",
                "closed")
            .orElse("fished"));
  }

  @Override
  public Schedule intensity(ModelContext context, Settings settings, Fishery fishery) {
    Stock stock = fishery.stock();
    Settings given = settings.child(INTENSITY);
    boolean bridges =
        given.has("varies")
            ? given.service("varies", TimeVariation.class).bridgesGaps()
            : given.has("value");
    List<Integer> reported = fishery.catches().stream().map(Row::year).distinct().toList();
    List<Integer> operating =
        settings.text("missing_catch").equals("closed") ? reported : fishery.years(bridges);
    List<Integer> known =
        bridges ? operating : withCatch(context, fishery.name(), operating, reported);
    if (bridges && given.has("varies")) {
      warnOfEstimatedCatch(context, fishery.name(), operating, reported);
    }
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

    int last = stock.sexCount() - 1;
    List<Integer> females = known.stream().filter(year -> !fishery.isClosed(year, 0)).toList();
    List<Integer> males = known.stream().filter(year -> !fishery.isClosed(year, last)).toList();
    Schedule[] schedules = new Schedule[stock.sexCount()];
    if (bySex && !females.equals(males)) {
      schedules[0] =
          declare.apply(new Domain(females, stock.sexes().subList(0, 1), fishery.bins()));
      schedules[1] = declare.apply(new Domain(males, stock.sexes().subList(1, 2), fishery.bins()));
    } else {
      List<Integer> either =
          Stream.concat(females.stream(), males.stream()).distinct().sorted().toList();
      Arrays.fill(schedules, declare.apply(new Domain(either, stock.sexes(), fishery.bins())));
    }
    Set<Integer> fished = Set.copyOf(operating);
    return (year, sex) ->
        fished.contains(year) && !fishery.isClosed(year, sex) ? schedules[sex].at(year, sex) : none;
  }

  /** Returns the defaults of an intensity, wide enough for the smallest catch in any series. */
  private static Parameter near(double rough) {
    return Parameter.positive(rough).between(Math.min(1e-9, rough / 1e4), 20);
  }

  /** A row left out for a year without fishing would otherwise be given a catch unnoticed. */
  private static void warnOfEstimatedCatch(
      ModelContext context, String fleet, List<Integer> years, List<Integer> known) {
    IntSummaryStatistics span = known.stream().mapToInt(Integer::intValue).summaryStatistics();
    List<Integer> gaps =
        years.stream()
            .filter(year -> year > span.getMin() && year < span.getMax() && !known.contains(year))
            .toList();
    if (!gaps.isEmpty()) {
      warn(context, fleet, gaps, "estimated from the way that it varies");
    }
  }

  private static void warn(ModelContext context, String fleet, List<Integer> gaps, String source) {
    context.warn(
        "The catch of "
            + fleet
            + " is missing in "
            + gaps
            + ", so its intensity there is "
            + source
            + ". If it did not fish, give a catch of 0, or set missing_catch to closed.");
  }

  private static List<Integer> withCatch(
      ModelContext context, String fleet, List<Integer> years, List<Integer> known) {
    List<Integer> gaps = years.stream().filter(year -> !known.contains(year)).toList();
    if (!gaps.isEmpty()) {
      warn(context, fleet, gaps, "that of the last year fished");
    }
    return years.stream().filter(known::contains).toList();
  }
}
