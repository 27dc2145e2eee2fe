package org.otolith.api.harvest;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.otolith.api.data.Years;
import org.otolith.api.math.Special;
import org.otolith.api.math.Vectors;
import org.otolith.api.population.Population;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ScalarFit;

/**
 * The latest catch of all fleets together, as a weight in the unit of the catch data. It is the
 * observed one wherever the data have it, and says what it is where they do not.
 *
 * @param latest whether its year is the model's last
 */
public record LastCatch(int year, double weight, Source source, boolean latest) {
  /** Where the weight comes from. */
  public enum Source {
    OBSERVED,
    /** From observed numbers of fish, at the weights that the model gives them. */
    OBSERVED_NUMBERS,
    /** From the model's F, since no recent year has the catch of every fleet that fished. */
    ESTIMATED
  }

  /** How many of the last years with any catch data are searched for a complete one. */
  private static final int RECENT = 3;

  private static final String TABLE = "catch";

  /** Returns the catch of a fit, whose population is that at its estimates. */
  public static LastCatch of(FitResult fit, Population population) {
    Years years = population.years();
    int reported =
        fit.scalarFits().stream()
            .filter(series -> series.series().table().equals(TABLE))
            .flatMap(series -> series.points().stream())
            .mapToInt(point -> Objects.requireNonNullElse(point.cell().year(), years.first()))
            .max()
            .orElse(years.last());
    if (population.fleets().stream().anyMatch(Population.Fleet::exactCatch)) {
      reported = years.last() - yearsWithout(fit, population);
    }
    for (int year = years.last(); year > reported - RECENT && year >= years.first(); year--) {
      Optional<LastCatch> observed = observed(fit, population, year);
      if (observed.isPresent()) {
        return observed.get();
      }
    }
    return new LastCatch(years.last(), estimated(population, years.last()), Source.ESTIMATED, true);
  }

  /** Returns how many of a fit's last years have an assumed catch, and none that was observed. */
  static int yearsWithout(FitResult fit, Population population) {
    Set<Integer> assumed = fit.yearsOfAssumedCatch();
    Years years = population.years();
    int year = years.last();
    while (year >= years.first() && assumed.contains(year) && !anyObserved(fit, population, year)) {
      year--;
    }
    return year < years.first() ? 0 : years.last() - year;
  }

  /** Returns what a fit assumed of the catches of some years, in place of observing them. */
  public static List<Assumption> assumedIn(FitResult fit, Years years) {
    return fit.assumptions().stream()
        .filter(Assumption::standsForCatch)
        .map(
            each ->
                each.in(
                    each.cells().stream()
                        .filter(cell -> cell.year() != null && years.contains(cell.year()))
                        .toList()))
        .filter(each -> !each.cells().isEmpty())
        .toList();
  }

  /** Returns the weight that a population's fleets land in a year. */
  public static double estimated(Population population, int year) {
    return population.fleets().stream()
        .mapToDouble(fleet -> Vectors.sum(byCell(population, fleet, year)))
        .sum();
  }

  /** Returns whether it was observed, and in the model's last year. */
  public boolean isLastYears() {
    return latest && source != Source.ESTIMATED;
  }

  /** Returns its name, which is "Last year's catch" only if it is just that. */
  public String label() {
    if (source == Source.ESTIMATED) {
      return "Estimated catch of " + year;
    }
    return latest ? "Last year's catch" : "Catch of " + year;
  }

  /** Returns what it is, as words that can follow "is". */
  public String account() {
    if (source == Source.ESTIMATED) {
      return "the model's estimate for "
          + year
          + ", as the data lack some of each recent year's catch";
    }
    return "the catch observed in "
        + year
        + (latest ? "" : ", the last year for which it is all known")
        + (source == Source.OBSERVED ? "" : ", with numbers of fish weighed by the model");
  }

  private static Optional<LastCatch> observed(FitResult fit, Population population, int year) {
    if (assumedIn(fit, new Years(year, year)).stream().anyMatch(Assumption::material)) {
      return Optional.empty();
    }
    int bins = population.bins().size();
    double total = 0;
    Source source = Source.OBSERVED;
    for (Population.Fleet fleet : population.fleets()) {
      double[] caught = byCell(population, fleet, year);
      if (isExact(fit, fleet, year)) {
        total += Vectors.sum(caught);
        source =
            fleet.catchInWeight() || Vectors.sum(caught) == 0 ? source : Source.OBSERVED_NUMBERS;
        continue;
      }
      List<ScalarFit.Point> points = points(fit, fleet, year);
      for (int cell = 0; cell < caught.length; cell++) {
        if (caught[cell] > 0) {
          String sex = population.sexes().isEmpty() ? "" : population.sexes().get(cell / bins);
          Optional<ScalarFit.Point> point =
              covering(points, sex, population.bins().get(cell % bins));
          if (point.isEmpty()) {
            return Optional.empty();
          }
          // The ratio has no unit, so it serves for numbers, and for a catch with a scale.
          total += caught[cell] * point.get().observed() / point.get().predicted();
          source = fleet.catchInWeight() ? source : Source.OBSERVED_NUMBERS;
        }
      }
    }
    return Optional.of(new LastCatch(year, total, source, year == population.years().last()));
  }

  private static boolean anyObserved(FitResult fit, Population population, int year) {
    return population.fleets().stream()
        .anyMatch(
            fleet ->
                !points(fit, fleet, year).isEmpty()
                    || (isExact(fit, fleet, year)
                        && Vectors.sum(byCell(population, fleet, year)) > 0));
  }

  /** Returns whether a fleet's F in a year was solved from a catch that the data give. */
  private static boolean isExact(FitResult fit, Population.Fleet fleet, int year) {
    return fleet.exactCatch()
        && assumedIn(fit, new Years(year, year)).stream()
            .flatMap(each -> each.cells().stream())
            .noneMatch(cell -> fleet.name().equals(cell.fleet()));
  }

  private static List<ScalarFit.Point> points(FitResult fit, Population.Fleet fleet, int year) {
    return fit.scalarFits().stream()
        .filter(each -> each.series().table().equals(TABLE))
        .filter(each -> each.series().fleet().equals(fleet.name()))
        .flatMap(each -> each.points().stream())
        .filter(point -> Objects.equals(point.cell().year(), year) && point.predicted() > 0)
        .toList();
  }

  /** Returns a sex's observation of all ages, or else that of the nearest age. */
  private static Optional<ScalarFit.Point> covering(
      List<ScalarFit.Point> points, String sex, double bin) {
    return points.stream()
        .filter(
            point ->
                sex.isEmpty() || Objects.requireNonNullElse(point.cell().sex(), sex).equals(sex))
        .min(
            Comparator.comparingDouble(
                point -> Math.abs(Objects.requireNonNullElse(point.cell().bin(), bin) - bin)));
  }

  private static double[] byCell(Population population, Population.Fleet fleet, int year) {
    Cells cells = new Cells(population);
    if (fleet.landed().isPresent()) {
      return cells.in(year, fleet.landed().get());
    }
    double[] numbers = cells.in(year, population.numbers());
    double[] total = cells.in(year, population::fishingMortality);
    double[] natural = cells.in(year, population.naturalMortality());
    double[] fishing = cells.in(year, fleet.fishingMortality());
    double[] caught = cells.in(year, fleet.weight());
    Arrays.setAll(
        caught,
        cell ->
            caught[cell]
                * numbers[cell]
                * fishing[cell]
                * Special.meanAlive(total[cell] + natural[cell]));
    return caught;
  }
}
