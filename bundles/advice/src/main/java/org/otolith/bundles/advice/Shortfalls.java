package org.otolith.bundles.advice;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.Projection;
import org.otolith.api.harvest.Projection.Harvest;
import org.otolith.api.report.Numbers;

/**
 * Where catches that were asked for cannot be taken.
 *
 * @param years those in which the estimates' course falls short, with what it takes
 * @param share of the futures that fall short in any year; NaN without futures
 */
record Shortfalls(List<Year> years, double share) {
  record Year(int year, Harvest harvest) {}

  /** A smaller share of futures is not worth a sentence. */
  private static final double FEW = 0.05;

  private static final int NAMED = 3;

  /** Returns those of a forecast from one step up to another. */
  static Shortfalls of(Forecast forecast, int firstYear, int from, int to) {
    long failing =
        forecast.draws().stream()
            .filter(course -> !among(course.years(), firstYear, from, to).isEmpty())
            .count();
    return new Shortfalls(
        among(forecast.best().years(), firstYear, from, to),
        (double) failing / forecast.draws().size());
  }

  /** Returns a warning if a stock cannot give the catches of its interim years. */
  static Optional<String> ofInterim(Outset stock, String unit) {
    List<Harvest> fished = new Projection(stock).interim();
    return new Shortfalls(among(fished, stock.year() - fished.size(), 0, fished.size()), Double.NaN)
        .account("The interim catch", unit);
  }

  /** Returns whether the estimates, or most futures, fall short. */
  boolean isUsual() {
    return !years.isEmpty() || share >= 0.5;
  }

  /** Returns a sentence or two that begin with a subject, unless the catches are taken. */
  Optional<String> account(String subject, String unit) {
    String futures = Numbers.percent(share) + " of futures";
    if (years.isEmpty()) {
      return share > FEW
          ? Optional.of(
              subject + " cannot be taken in full in " + futures + ", at the highest F allowed.")
          : Optional.empty();
    }
    String takes =
        years.stream()
            .limit(NAMED)
            .map(
                each ->
                    Words.amount(each.harvest.yield(), unit)
                        + " of "
                        + Words.number(each.harvest.yield() + each.harvest.shortfall())
                        + " in "
                        + each.year)
            .collect(Collectors.joining(", "));
    return Optional.of(
        subject
            + " cannot be taken. At the estimates, the highest F allowed takes only "
            + takes
            + (years.size() > NAMED
                ? ", and falls short in " + (years.size() - NAMED) + " more years."
                : ".")
            + (Double.isNaN(share) ? "" : " It falls short in " + futures + "."));
  }

  private static List<Year> among(List<Harvest> course, int firstYear, int from, int to) {
    return IntStream.range(from, to)
        .filter(step -> course.get(step).shortfall() > 0)
        .mapToObj(step -> new Year(firstYear + step, course.get(step)))
        .toList();
  }
}
