package org.otolith.bundles.advice;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.data.Cell;
import org.otolith.api.harvest.LastCatch;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.Prospects;
import org.otolith.api.harvest.Regime;
import org.otolith.api.harvest.Window;
import org.otolith.api.model.Quantity;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Population;
import org.otolith.api.result.Estimate;
import org.otolith.api.run.Fit;
import org.otolith.api.run.Run;

/**
 * A fit's stock at its estimates, and in draws from their uncertainty.
 *
 * @param ssb how the model names and measures the spawning stock
 * @param largestCatch of any past year, as the model estimates it
 * @param pastSsb its estimates, in order of year
 */
record FittedStock(
    Outset best,
    StockDraws drawn,
    RecentFishing recent,
    LastCatch lastCatch,
    double largestCatch,
    String weightUnit,
    String numbersUnit,
    Quantity ssb,
    List<Estimate> pastSsb) {
  /** Returns why a fit gives no stock to project, if it gives none. */
  static Optional<String> objection(Fit fit, Window window) {
    Optional<Population> population = fit.atEstimates().view(Population.class);
    if (population.isEmpty()) {
      return Optional.of("this process model does not describe its population to analyses");
    }
    Optional<Outset> outset = Outset.of(population.get(), window);
    if (outset.isEmpty()) {
      return Optional.of("Fbar is 0 in every year, so there is no pattern of fishing to scale");
    }
    return outset.get().isFinite()
        ? Optional.empty()
        : Optional.of("the fit's numbers of fish are not finite");
  }

  /** Returns the stock of a fit to which there is no {@link #objection}. */
  static FittedStock of(Run run, Fit fit, Window window, int count) {
    Population population = fit.atEstimates().view(Population.class).orElseThrow();
    LastCatch last = LastCatch.of(fit.result(), population);
    Outset best = Outset.of(population, window).orElseThrow().withLastCatch(last.weight());
    String unit = fit.specification().settings().child("units").text("weight");
    Quantity ssb =
        fit.result().estimates(Quantity.SSB).stream()
            .map(Estimate::quantity)
            .findFirst()
            .orElse(Quantity.positive(Quantity.SSB, "Spawning biomass", unit));
    String numbers = fit.specification().settings().child("units").text("numbers");
    return new FittedStock(
        best,
        StockDraws.of(run, fit, window, count, best),
        RecentFishing.of(fit.result(), population, window, best.regime()),
        last,
        population.years().stream()
            .mapToDouble(year -> LastCatch.estimated(population, year))
            .max()
            .orElseThrow(),
        unit,
        numbers,
        ssb,
        fit.result().estimates(Quantity.SSB).stream()
            .filter(
                each ->
                    each.cell().year() != null
                        && each.cell().equals(Cell.ofYear(each.cell().year())))
            .toList());
  }

  /** Returns what is left to chance in some years after the model's. */
  Prospects prospects(Run run, Fit fit, Settings options, int years) {
    return new Prospects(
        run,
        draws().isEmpty() ? List.of(best) : draws(),
        options,
        Prospects.scenarioOf(options, fit.specification().settings()),
        years);
  }

  /** Returns the draws; none if none were asked for, or they cannot be trusted. */
  List<Outset> draws() {
    return drawn.stocks();
  }

  /** Returns what the reader must be warned of in the window and the draws. */
  List<String> notes() {
    return Stream.concat(recent.warnings().stream(), drawn.warnings().stream()).toList();
  }

  /** Returns what a rule that asks for last year's catch is given, if it is not just that. */
  Optional<String> lastCatchOfRules() {
    return lastCatch.isLastYears()
        ? Optional.empty()
        : Optional.of("A rule that needs the previous catch is given " + lastCatch.account() + ".");
  }

  /** Returns the unit of catches. That of the model's weights does not hold for scaled ones. */
  String catchUnit() {
    return best.regime().catchScale() == 1 ? weightUnit : "";
  }

  /** Returns the unit of a yield per recruit, where recruits may be counted in millions. */
  String perRecruitUnit() {
    return catchUnit().isEmpty() || numbersUnit.isEmpty() ? "" : catchUnit() + " / " + numbersUnit;
  }

  /** Returns the averaging windows, as a sentence. */
  String basis() {
    return "The pattern of fishing is the mean of "
        + Words.years(best.regime().fishingYears())
        + ", and the biology is that of "
        + Words.years(best.regime().biologyYears())
        + "."
        + (recent.remark().isEmpty() ? "" : " " + recent.remark());
  }

  /** Returns the first keys of an analysis's part of {@code result.json}. */
  Map<String, Object> toTree() {
    Regime regime = best.regime();
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("year", best.year());
    tree.put("fishing_years", List.of(regime.fishingYears().first(), regime.fishingYears().last()));
    tree.put("biology_years", List.of(regime.biologyYears().first(), regime.biologyYears().last()));
    tree.put("draws", draws().size());
    tree.put("assumed_catch_years", recent.assumedYears());
    tree.put("profiled", drawn.profiled());
    tree.put(
        "interim_years",
        IntStream.range(best.year() - best.interim().years(), best.year()).boxed().toList());
    tree.put("catch_scale", regime.catchScale());
    tree.put("unfished", new UnfishedStock(this).toTree());
    return tree;
  }
}
