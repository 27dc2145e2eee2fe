package org.otolith.bundles.advice;

import java.util.ArrayList;
import java.util.List;
import org.otolith.api.report.Numbers;
import org.otolith.api.result.Check;
import org.otolith.api.result.Check.Status;
import org.otolith.bundles.advice.Appraisal.Measure;

/** The stock's standing against its reference points, in plain words. */
final class Verdicts {
  /** A stock below this share of its size at MSY is commonly called overfished. */
  private static final double OVERFISHED = 0.5;

  /** A rule that aims at Fmsy, or at its rounded value, is within this share of it. */
  private static final double SAME_F = 0.01;

  private Verdicts() {}

  static List<Check> of(Findings findings, double sprLimit) {
    List<Check> checks = new ArrayList<>();
    if (findings.stock().best().regime().hasSpr()) {
      checks.add(spawningPotential(findings, sprLimit));
    }
    if (findings.has(Level.MSY.id())) {
      checks.add(sustainableYield(findings));
    }
    findings.advice().ifPresent(text -> checks.add(advice(findings, text)));
    return checks;
  }

  private static Check spawningPotential(Findings findings, double limit) {
    Spread spr = findings.at(Level.RECENT.id(), Measure.SPR);
    Status status =
        spr.estimate() < limit ? Status.FAIL : spr.lower() < limit ? Status.WARN : Status.PASS;
    String standing =
        switch (status) {
          case PASS -> "above";
          case WARN -> "above, but not clearly above,";
          case FAIL -> "below";
        };
    return new Check(
        "Spawning potential",
        status,
        "Recent fishing leaves "
            + Numbers.percent(spr.estimate())
            + " of the spawning that each recruit would give unfished, which is "
            + standing
            + " the limit of "
            + Numbers.percent(limit)
            + ". The hardest-hit fish suffer "
            + Numbers.percent(findings.best().at(Level.RECENT.id(), Measure.HIGHEST_MORTALITY))
            + " mortality a year.");
  }

  private static Check sustainableYield(Findings findings) {
    String name = "Maximum sustainable yield";
    if (findings.best().at(Level.MSY.id(), Measure.F) == 0) {
      return new Check(
          name,
          Status.FAIL,
          "On the fitted stock-recruit curve the stock does not replace itself even without fishing.");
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
          name,
          Status.FAIL,
          "The stock is less than half the size that gives the most yield. " + text);
    }
    return f.estimate() > 1
        ? new Check(
            name, Status.WARN, "The stock is fished harder than gives the most yield. " + text)
        : new Check(name, Status.PASS, text);
  }

  private static Check advice(Findings findings, String text) {
    boolean cut = findings.best().at(Appraisal.RULE, Measure.MULTIPLIER) < 1;
    boolean unsound = findings.isBeyondReach() || Double.isNaN(findings.best().quota());
    double fmsy = findings.best().at(Level.MSY.id(), Measure.F);
    boolean overfishing = findings.best().at(Appraisal.RULE, Measure.F) > (1 + SAME_F) * fmsy;
    return new Check(
        "Catch advice",
        cut || unsound || overfishing ? Status.WARN : Status.PASS,
        text
            + (cut ? " Recent fishing is more than the rule allows." : "")
            + (overfishing ? " The rule's F is above Fmsy, " + Words.number(fmsy) + "." : ""));
  }
}
