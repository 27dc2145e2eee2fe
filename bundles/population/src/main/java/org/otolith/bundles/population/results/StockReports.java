package org.otolith.bundles.population.results;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.otolith.api.math.Real;
import org.otolith.api.model.Quantity;
import org.otolith.api.population.Schedule;
import org.otolith.bundles.population.cycle.Part;
import org.otolith.bundles.population.cycle.Season;
import org.otolith.bundles.population.cycle.Year;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Cells;
import org.otolith.bundles.population.stock.Frame;

/** The derived quantities of several stocks: each one's own, and their totals. */
public record StockReports(List<Reports> stocks) {
  public void write(List<Integer> fbarBins) {
    Reports first = stocks.get(0);
    String weight = first.context().unit("weight");
    String numbers = first.context().unit("numbers");
    each(first.ssb(), (stock, year) -> stock.past().in(year).ssb());
    each(
        Quantity.positive(Quantity.RECRUITMENT, "Recruitment", numbers),
        (stock, year) -> stock.past().in(year).recruits());
    each(
        Quantity.positive(Quantity.ABUNDANCE, "Abundance", numbers),
        (stock, year) -> stock.past().in(year).start(0).sum());
    Real[] biomass =
        each(
            Quantity.positive("biomass", "Biomass", weight),
            (stock, year) -> stock.biomass(year).sum());
    Real[] yields =
        each(
            Quantity.positive("yield", "Yield", weight),
            (stock, year) -> stock.past().in(year).weight(Part.RETAINED));
    int from = frame().years().first();
    first.yearly(
        Quantity.positive(Quantity.EXPLOITATION_RATE, "Exploitation rate", ""),
        year -> yields[year - from].dividedBy(biomass[year - from]));
    mortality(fbarBins);
    first.byBin(
        Quantity.positive("numbers", "Numbers at age", numbers),
        null,
        frame().domain(),
        (year, sex) -> frame().cells().sum(alive(year, 0), sex));
    first.model().fleets().stream()
        .filter(fleet -> !fleet.data().settings().has("catch_of"))
        .forEach(first::gear);
  }

  private void mortality(List<Integer> fbarBins) {
    Reports first = stocks.get(0);
    Cells cells = frame().cells();
    Schedule all = frame().remembered(this::fishing);
    first.yearly(Reports.FBAR, year -> first.mean(all, year, fbarBins));
    first.byBin(
        Quantity.positive("fishing_mortality", "Fishing mortality at age", Reports.RATE),
        null,
        frame().domain(),
        all);
    for (Reports stock : stocks) {
      first.yearly(
          of(Reports.FBAR, stock),
          year -> stock.mean(stock.past().fishingMortality(), year, fbarBins));
    }
    for (int area = 0; area < cells.areas() && cells.areas() > 1; area++) {
      int place = area;
      Schedule there =
          (year, sex) ->
              cells.of(first.past().in(year).conditions().total(Season::fishing), place, sex);
      first.yearly(
          PartReports.in(Reports.FBAR, frame().areas().get(area)),
          year -> first.mean(there, year, fbarBins));
    }
  }

  /** Returns F as its mean over the fish of all stocks and areas, summed over seasons. */
  private Real[] fishing(int year, int sex) {
    Year now = stocks.get(0).past().in(year);
    Cells cells = frame().cells();
    return IntStream.range(0, now.seasons())
        .mapToObj(
            season ->
                cells.sum(
                    now.season(season).fishing().times(cells.shares(alive(year, season))), sex))
        .reduce(Reals::plus)
        .orElseThrow();
  }

  private Amounts alive(int year, int season) {
    return stocks.stream()
        .map(stock -> stock.past().in(year).start(season))
        .reduce(Amounts::plus)
        .orElseThrow();
  }

  /** Reports a quantity's total, which it returns by year, and each stock's part. */
  private Real[] each(Quantity quantity, BiFunction<Reports, Integer, Real> value) {
    Real[] totals =
        stocks
            .get(0)
            .yearly(
                quantity,
                year -> Real.sum(Reals.of(stocks.size(), i -> value.apply(stocks.get(i), year))));
    stocks.forEach(stock -> stock.yearly(of(quantity, stock), year -> value.apply(stock, year)));
    return totals;
  }

  private static Quantity of(Quantity all, Reports stock) {
    String name = stock.model().member().name();
    return Quantity.positive(all.id() + "_of_" + name, all.label() + " of " + name, all.unit());
  }

  private Frame frame() {
    return stocks.get(0).model().frame();
  }
}
