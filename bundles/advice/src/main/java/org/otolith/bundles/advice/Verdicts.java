package org.otolith.bundles.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.otolith.api.harvest.Leverage;
import org.otolith.api.harvest.Regime;
import org.otolith.api.report.Numbers;
import org.otolith.api.result.Check;
import org.otolith.api.result.Check.Status;
import org.otolith.api.result.FitResult;
import org.otolith.bundles.advice.Appraisal.Measure;

/**
 * The stock's standing against its reference points, in plain words.
 *
 * @param doubts the parameters that reference points rest on, but the data do not settle
 */
record Verdicts(Findings findings, FitResult fit, List<Leverage> doubts, double sprLimit) {
  static final String ADVICE = "Catch advice";

  private static final String YIELD = "Maximum sustainable yield";

  /** A stock below this share of its size at MSY is commonly called overfished. */
  private static final double OVERFISHED = 0.5;

  /** A bound with more leverage than this decides a verdict, rather than merely touching it. */
  private static final double DECISIVE = 0.1;

  List<Check> checks() {
    List<Check> checks = new ArrayList<>();
    if (findings.stock().best().regime().hasSpr()) {
      checks.add(qualified(spawningPotential(), Leverage::onStock));
    }
    if (findings.has(Level.MSY.id())) {
      checks.add(qualified(sustainableYield(), Leverage::largest));
    } else if (new Equilibrium(findings.stock().best()).hasCurve()) {
      bounds(Leverage::onCurve)
          .map(
              text ->
                  new Check(
                      YIELD,
                      Status.WARN,
                      "Yield keeps rising with F, so there is no Fmsy. " + text))
          .ifPresent(checks::add);
    }
    findings.advice().ifPresent(advice -> checks.add(qualified(advice(advice), Leverage::onStock)));
    return checks;
  }

  private Check spawningPotential() {
    Spread spr = findings.at(Level.RECENT.id(), Measure.SPR);
    Status status =
        spr.estimate() < sprLimit
            ? Status.FAIL
            : spr.lower() < sprLimit ? Status.WARN : Status.PASS;
    String standing =
        switch (status) {
          case PASS -> "above";
          case WARN -> "above, but not clearly above,";
          case FAIL -> "below";
        };
    Regime regime = findings.stock().best().regime();
    Regime.Bin hardestHit = regime.hardestHit(regime.recentF());
    return new Check(
        "Spawning potential",
        status,
        "Recent fishing leaves "
            + Numbers.percent(spr.estimate())
            + " of the spawning that each recruit would give unfished, which is "
            + standing
            + " the limit of "
            + Numbers.percent(sprLimit)
            + "."
            + (regime.recentF() > 0
                ? " Of the fish that it takes, the hardest hit ("
                    + hardestHit.label()
                    + ") suffer "
                    + Numbers.percent(hardestHit.mortality(regime.recentF()))
                    + " mortality a year."
                : ""));
  }

  private Check sustainableYield() {
    if (findings.best().at(Level.MSY.id(), Measure.F) == 0) {
      return new Check(YIELD, Status.FAIL, Level.NO_SURPLUS);
    }
    Spread f = findings.at(Level.MSY.id(), Measure.F_RATIO);
    Spread ssb = findings.at(Level.MSY.id(), Measure.SSB_RATIO);
    String text =
        "Recent F is "
            + f.text()
            + " times Fmsy, and the spawning stock is "
            + ssb.text()
            + " times its size at MSY.";
    if (ssb.estimate() < OVERFISHED) {
      return new Check(
          YIELD,
          Status.FAIL,
          "The stock is less than half the size that gives the most yield. " + text);
    }
    String doubt = "";
    if (f.estimate() > 1) {
      doubt = "The stock is fished harder than gives the most yield. ";
    } else if (f.mayExceed(1)) {
      doubt = "The stock may be fished harder than gives the most yield. ";
    } else if (ssb.lower() < OVERFISHED) {
      doubt = "The stock may be less than half the size that gives the most yield. ";
    } else if (!findings.draws().isEmpty() && Double.isNaN(f.lower() + ssb.lower())) {
      doubt = "Too few draws have an MSY to give it an interval. ";
    }
    return new Check(YIELD, doubt.isEmpty() ? Status.PASS : Status.WARN, doubt + text);
  }

  private Check advice(CatchAdvice advice) {
    List<String> concerns = advice.concerns(sprLimit);
    boolean sound = concerns.isEmpty() && !Double.isNaN(findings.best().quota());
    return new Check(
        ADVICE,
        sound ? Status.PASS : Status.WARN,
        (advice.text() + " " + String.join(" ", concerns)).strip());
  }

  /** Adds what a check rests on that is not to be trusted. Such a check does not pass. */
  private Check qualified(Check check, ToDoubleFunction<Leverage> leverage) {
    List<String> reasons = new ArrayList<>();
    bounds(leverage).ifPresent(reasons::add);
    if (!fit.convergence().converged()) {
      reasons.add("The fit did not converge.");
    } else if (fit.checks().stream().anyMatch(each -> each.status() == Status.FAIL)) {
      reasons.add("The fit failed a check of its own.");
    } else if (findings.draws().isEmpty()
        && findings.stock().drawn().state() != StockDraws.State.NOT_WANTED) {
      reasons.add("Its uncertainty is unknown.");
    }
    if (findings.stock().recent().isDoubtful()) {
      reasons.add("Recent F rests on catches that were not observed.");
    }
    return reasons.isEmpty()
        ? check
        : new Check(
            check.name(),
            check.status() == Status.FAIL ? Status.FAIL : Status.WARN,
            check.finding() + " " + String.join(" ", reasons));
  }

  /**
   * Returns a sentence on the parameters that decide a verdict although the data do not set them.
   */
  private Optional<String> bounds(ToDoubleFunction<Leverage> leverage) {
    String names =
        doubts.stream()
            .filter(each -> leverage.applyAsDouble(each) > DECISIVE)
            .map(Leverage::parameter)
            .filter(each -> each.atBound() || each.isUnitless())
            .limit(3)
            .map(
                each ->
                    each.label()
                        + (each.atBound()
                            ? ", which ended on its bound of " + Words.number(each.value())
                            : ", which the data hardly determine"))
            .collect(Collectors.joining(", and on "));
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of("This rests on " + names + ": fix it or give it a prior.");
  }
}
