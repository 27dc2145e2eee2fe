package org.otolith.bundles.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.otolith.api.harvest.DrawnStocks;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.RecruitmentScenario.Future;
import org.otolith.api.harvest.Window;
import org.otolith.api.math.Quantiles;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.Fit;
import org.otolith.api.run.Run;

/**
 * The draws of a fit, if they are fit to give intervals and risks.
 *
 * @param stocks empty unless they are {@link State#USABLE}
 * @param profiled the labels of the parameters that were drawn from their profiles
 * @param profiling a sentence on those
 */
record StockDraws(
    State state,
    List<Outset> stocks,
    List<String> profiled,
    Optional<String> profiling,
    List<String> warnings) {
  /** Whether there are draws, or why not. */
  enum State {
    USABLE,
    NOT_WANTED,
    NO_COVARIANCE,
    /** They are too few, or too much alike. */
    WITHHELD
  }

  /** The factor by which the draws' median may miss the estimate, and how many draws can tell. */
  private static final double OFF_CENTRE = 1.25;

  private static final int ENOUGH_DRAWS = 100;

  private static final String NOTHING = ", so no interval or risk is given.";

  static StockDraws of(Run run, Fit fit, Window window, int count, Outset best) {
    if (count == 0) {
      return none(State.NOT_WANTED);
    }
    if (count < DrawnStocks.FEWEST) {
      return none(
          State.WITHHELD,
          "The draws are too few"
              + NOTHING
              + " Set --draws to at least "
              + DrawnStocks.FEWEST
              + ".");
    }
    if (!DrawnStocks.hasCovariance(run, fit)) {
      return none(
          State.NO_COVARIANCE,
          "The uncertainty of the estimates is left out, because nothing could be drawn from the"
              + " fit's covariance.");
    }
    return of(DrawnStocks.fromCovariance(run, fit, window, count), best);
  }

  static StockDraws of(DrawnStocks drawn, Outset best) {
    Optional<String> flaw =
        drawn.collapsed() ? Optional.of(drawn.losses()) : drawn.understatement();
    if (flaw.isPresent()) {
      return none(
          State.WITHHELD,
          flaw.get() + NOTHING + " Fix the vaguest parameters or give them priors, or use sample.");
    }
    List<String> warnings = new ArrayList<>();
    if (drawn.stocks().size() < drawn.wanted()) {
      warnings.add(drawn.losses() + ", and are left out.");
    }
    offCentre(best, drawn.stocks()).ifPresent(warnings::add);
    return new StockDraws(
        State.USABLE,
        drawn.stocks(),
        drawn.profiled().stream().map(ParameterEstimate::label).toList(),
        drawn.profiling(),
        warnings);
  }

  /** Returns a warning if the typical draw would give a catch quite unlike the estimates'. */
  static Optional<String> offCentre(Outset best, List<Outset> draws) {
    if (draws.size() < ENOUGH_DRAWS) {
      return Optional.empty();
    }
    ToDoubleFunction<Outset> caught =
        stock ->
            new Trial(stock, Future.own(stock, new double[1]))
                .nextYear()
                .fish(best.regime().recentF())
                .yield();
    double ratio =
        Quantiles.median(draws.stream().mapToDouble(caught).toArray()) / caught.applyAsDouble(best);
    return Math.abs(Math.log(ratio)) > Math.log(OFF_CENTRE)
        ? Optional.of(
            "The draws are not centred on the estimates: at recent F their median catch is "
                + Words.number(ratio)
                + " times that of the estimates. The data say too little for the normal"
                + " approximation, so medians, intervals and risks are rough. Fix the vaguest"
                + " parameters, or give them priors.")
        : Optional.empty();
  }

  private static StockDraws none(State state, String... warnings) {
    return new StockDraws(state, List.of(), List.of(), Optional.empty(), List.of(warnings));
  }
}
