package org.otolith.platform.model.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.otolith.api.math.Vectors;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Numbers;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.Reweighting;
import org.otolith.api.result.Reweighting.Round;

/** Decides when iterative weighting stops, and says why. */
final class StoppingRule {
  /** A sample size runs away when it moves by this factor in each of so many refits in a row. */
  private static final double RUNAWAY_FACTOR = 1.25;

  private static final int RUNAWAY_ROUNDS = 3;

  private final Settings settings;

  StoppingRule(Settings settings) {
    this.settings = settings;
  }

  /** Returns the finished history, or nothing if there should be another refit. */
  Optional<Reweighting> judge(List<Round> rounds, List<CompositionFit> fits) {
    Round last = rounds.get(rounds.size() - 1);
    int refits = rounds.size() - 1;
    if (last.implied().isEmpty()) {
      return stop(
          rounds,
          false,
          "Reweighting stopped after "
              + refits
              + " refits, because the last fit did not converge.");
    }
    List<String> moving = new ArrayList<>();
    for (CompositionFit fit : fits) {
      String path = fit.series().path();
      if (last.implied().containsKey(path)) {
        Optional<String> runaway = runaway(rounds, fit);
        if (runaway.isPresent()) {
          return stop(rounds, false, runaway.get());
        }
        if (!isSettled(used(last, path), implied(last, path))) {
          moving.add(
              path
                  + " (from "
                  + Numbers.brief(Vectors.mean(used(last, path)))
                  + " to "
                  + Numbers.brief(Vectors.mean(implied(last, path)))
                  + " on average)");
        }
      }
    }
    if (moving.isEmpty()) {
      return stop(
          rounds,
          true,
          "The sample sizes settled after " + refits + (refits == 1 ? " refit." : " refits."));
    }
    return refits < settings.integer("max_refits")
        ? Optional.empty()
        : stop(
            rounds,
            false,
            "Reweighting stopped at its limit of "
                + refits
                + " refits, with sample sizes still changing in "
                + String.join(" and ", moving)
                + ".");
  }

  private boolean isSettled(double[] used, double[] implied) {
    for (int i = 0; i < used.length; i++) {
      double allowed =
          Math.max(settings.number("tolerance"), settings.number("relative_tolerance") * used[i]);
      if (!(Math.abs(implied[i] - used[i]) < allowed)) {
        return false;
      }
    }
    return true;
  }

  private static Optional<String> runaway(List<Round> rounds, CompositionFit fit) {
    String path = fit.series().path();
    double[] implied = implied(rounds.get(rounds.size() - 1), path);
    int rises = 0;
    int falls = 0;
    for (Round round : rounds.subList(Math.max(0, rounds.size() - RUNAWAY_ROUNDS), rounds.size())) {
      double factor = Vectors.mean(implied(round, path)) / Vectors.mean(used(round, path));
      rises += factor > RUNAWAY_FACTOR ? 1 : 0;
      falls += factor < 1 / RUNAWAY_FACTOR ? 1 : 0;
    }
    double fish =
        fit.samples().stream().mapToDouble(sample -> sample.sampling().fish()).average().orElse(0);
    double size = Vectors.mean(implied);
    String course =
        " went from "
            + Numbers.brief(Vectors.mean(used(rounds.get(0), path)))
            + " to "
            + Numbers.brief(size)
            + " on average";
    if (size == Double.POSITIVE_INFINITY || (rises == RUNAWAY_ROUNDS && !(size <= fish))) {
      return Optional.of(
          "Reweighting was stopped at a runaway: the effective sample size of "
              + path
              + course
              + ", against "
              + Numbers.brief(fish)
              + " fish sampled, and was still rising. The model is flexible enough to follow these compositions, so more weight"
              + " gives smaller residuals, which ask for more weight again. Use a fixed or capped weighting, or less process error.");
    }
    if (Arrays.stream(implied).anyMatch(each -> !(each > 0))
        || (falls == RUNAWAY_ROUNDS && size < 0.1)) {
      return Optional.of(
          "Reweighting was stopped at a runaway: the effective sample size of "
              + path
              + course
              + ". The model cannot follow these compositions, and fits them worse the less they weigh. Check the selectivity, or pool the tails.");
    }
    return Optional.empty();
  }

  private static double[] used(Round round, String path) {
    return Objects.requireNonNull(round.used().get(path));
  }

  private static double[] implied(Round round, String path) {
    return Objects.requireNonNull(round.implied().get(path)).sizes();
  }

  private static Optional<Reweighting> stop(List<Round> rounds, boolean converged, String reason) {
    return Optional.of(new Reweighting(List.copyOf(rounds), converged, reason));
  }
}
