package org.otolith.bundles.advice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.data.Years;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.PlausibleDraws;
import org.otolith.api.harvest.Regime;
import org.otolith.api.harvest.Window;
import org.otolith.api.math.Quantiles;
import org.otolith.api.model.Quantity;
import org.otolith.api.population.Population;
import org.otolith.api.result.Estimate;
import org.otolith.api.run.Fit;
import org.otolith.api.run.Outcome;
import org.otolith.api.run.Run;

/**
 * A fit's stock at its estimates, and in draws from their uncertainty.
 *
 * @param draws empty if none were asked for, or the fit has no covariance
 * @param ssb how the model names and measures the spawning stock
 * @param notes what the reader must know of the window and the draws
 */
record FittedStock(
    Outset best,
    List<Outset> draws,
    String weightUnit,
    String numbersUnit,
    Quantity ssb,
    List<String> notes) {
  /** The factor by which the draws' median may miss the estimate, and how many draws can tell. */
  private static final double OFF_CENTRE = 1.25;

  private static final int ENOUGH_DRAWS = 100;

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
    Outset best = Outset.of(population, window).orElseThrow();
    List<Outset> draws = new ArrayList<>();
    for (Outcome<Outset> outcome :
        run.parallel("draws", count, i -> draw(fit, window, run.random("parameters", i)))) {
      outcome.value().filter(Outset::isFinite).ifPresent(draws::add);
    }
    List<String> notes = windowNotes(population, window, best.regime());
    if (draws.size() < count) {
      notes.add(
          draws.isEmpty()
              ? "The uncertainty of the estimates is left out, because nothing could be drawn from the fit's covariance."
              : (count - draws.size())
                  + " of "
                  + count
                  + " draws gave no usable stock, and are left out.");
    }
    offCentre(best, draws).ifPresent(notes::add);
    String unit = fit.specification().settings().child("units").text("weight");
    Quantity ssb =
        fit.result().estimates(Quantity.SSB).stream()
            .map(Estimate::quantity)
            .findFirst()
            .orElse(Quantity.positive(Quantity.SSB, "Spawning biomass", unit));
    String numbers = fit.specification().settings().child("units").text("numbers");
    return new FittedStock(best, draws, unit, numbers, ssb, notes);
  }

  /** Returns the unit of a weight per recruit, where recruits may be counted in millions. */
  String perRecruitUnit() {
    return weightUnit.isEmpty() || numbersUnit.isEmpty() ? "" : weightUnit + " / " + numbersUnit;
  }

  /** Returns the averaging windows, as a sentence. */
  String basis() {
    return "The pattern of fishing is the mean of "
        + Words.years(best.regime().fishingYears())
        + ", and the biology is that of "
        + Words.years(best.regime().biologyYears())
        + ".";
  }

  /** Returns the first keys of an analysis's part of {@code result.json}. */
  Map<String, Object> toTree() {
    Regime regime = best.regime();
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("year", best.year());
    tree.put("fishing_years", List.of(regime.fishingYears().first(), regime.fishingYears().last()));
    tree.put("biology_years", List.of(regime.biologyYears().first(), regime.biologyYears().last()));
    tree.put("draws", draws.size());
    return tree;
  }

  private static Outset draw(Fit fit, Window window, RandomGenerator random) {
    return fit.specification()
        .evaluate(PlausibleDraws.draw(fit, random))
        .view(Population.class)
        .flatMap(population -> Outset.of(population, window))
        .orElseThrow();
  }

  /** Returns a warning if the typical draw would give a catch quite unlike the estimates'. */
  static Optional<String> offCentre(Outset best, List<Outset> draws) {
    if (draws.size() < ENOUGH_DRAWS) {
      return Optional.empty();
    }
    ToDoubleFunction<Outset> caught =
        stock ->
            new Appraisal(stock, 0, List.of(), Optional.empty())
                .at(best.regime().recentF(), Appraisal.Measure.CATCH);
    double ratio =
        Quantiles.median(draws.stream().mapToDouble(caught).toArray()) / caught.applyAsDouble(best);
    return Math.abs(Math.log(ratio)) > Math.log(OFF_CENTRE)
        ? Optional.of(
            "The draws are not centred on the estimates: at recent F their median catch is "
                + Words.number(ratio)
                + " times that of the estimates. The data say too little for the normal approximation, so medians, intervals and risks are rough. Fix the vaguest parameters, or give them priors.")
        : Optional.empty();
  }

  private static List<String> windowNotes(Population population, Window window, Regime regime) {
    List<String> notes = new ArrayList<>();
    Years all = population.years();
    if (Math.max(window.fishingYears(), window.biologyYears()) > all.count()) {
      notes.add(
          "The averaging window is longer than the data, so it is cut to their "
              + all.count()
              + " years.");
    }
    List<String> closed =
        window.fishing(all).stream()
            .filter(
                year ->
                    IntStream.range(0, population.sexCount())
                        .allMatch(
                            sex -> StatUtils.sum(population.fishingMortality(year, sex)) == 0))
            .mapToObj(Integer::toString)
            .toList();
    if (regime.recentF() == 0) {
      notes.add(
          "There was no fishing in "
              + Words.years(window.fishing(all))
              + ", so recent F is 0 and the pattern of fishing is that of "
              + Words.years(regime.fishingYears())
              + ".");
    } else if (!closed.isEmpty()) {
      notes.add(
          "There was no fishing in "
              + String.join(", ", closed)
              + ", which counts as an F of 0 in the recent mean.");
    }
    return notes;
  }
}
