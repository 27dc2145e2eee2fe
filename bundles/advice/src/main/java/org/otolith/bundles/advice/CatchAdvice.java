package org.otolith.bundles.advice;

import java.util.ArrayList;
import java.util.List;
import org.otolith.api.report.Numbers;
import org.otolith.bundles.advice.Appraisal.Measure;

/** The catch that a named rule gives, and the reasons to be wary of it. */
record CatchAdvice(Findings findings, ChosenRule rule) {
  /** A rule that aims at a reference point, or at its rounded value, is within this share of it. */
  private static final double SAME = 0.01;

  /** A catch this many times the largest of the past is beyond what the data can vouch for. */
  static final double UNTRIED = 2;

  /** Returns the advice in a few sentences. */
  String text() {
    FittedStock stock = findings.stock();
    Spread quota = Spread.of(findings.best(), findings.draws(), Appraisal::quota);
    String text = "The rule " + rule.label();
    if (Double.isNaN(quota.estimate())) {
      return text
          + " sets no catch"
          + (Double.isNaN(rule.unfishedBiomass(stock.best()))
              ? ", because on its stock-recruit curve the stock has no unfished size. Give one with"
                  + " --assumed-unfished."
              : ", because its quota is not a number.");
    }
    boolean ceiling = rule.rule().isCeiling() && quota.estimate() > 0;
    text +=
        (ceiling ? " allows a catch of at most " : " advises a catch of ")
            + Words.amount(quota.estimate(), stock.catchUnit())
            + " in "
            + stock.best().year();
    text += quota.lower() < quota.upper() ? " (95% interval " + quota.range() + ")" : "";
    double f = at(Measure.F);
    text += f == 0 ? "" : ", at F " + Words.number(f);
    text +=
        f != 0 && Double.isFinite(at(Measure.MULTIPLIER))
            ? ", or " + Words.number(at(Measure.MULTIPLIER)) + " times recent F. "
            : ". ";
    return (text
            + (ceiling ? "That is a ceiling, not a target. " : "")
            + rule.reason(findings.best().trial()))
        .strip();
  }

  /** Returns a sentence on each thing that is amiss, but for a quota that there is not. */
  List<String> concerns(double sprLimit) {
    List<String> concerns = new ArrayList<>();
    if (at(Measure.CATCH) < 0.999 * findings.best().quota()) {
      concerns.add(
          "The stock cannot give so much: no F takes more than "
              + Words.amount(at(Measure.CATCH), findings.stock().catchUnit())
              + ".");
    } else if (at(Measure.CATCH) > UNTRIED * findings.stock().largestCatch()) {
      concerns.add(untried());
    }
    if (at(Measure.MULTIPLIER) < 1) {
      concerns.add("Recent fishing is more than the rule allows.");
    } else if (findings.best().quota() == 0) {
      concerns.add("The fishery stays closed.");
    }
    double fmsy = findings.best().at(Level.MSY.id(), Measure.F);
    if (at(Measure.F) > (1 + SAME) * fmsy) {
      concerns.add("The rule's F is above Fmsy, " + Words.number(fmsy) + ".");
    }
    if (at(Measure.SPR) < (1 - SAME) * sprLimit) {
      concerns.add(
          "The rule's F leaves an SPR of "
              + Numbers.percent(at(Measure.SPR))
              + ", below the limit of "
              + Numbers.percent(sprLimit)
              + ".");
    }
    return concerns;
  }

  /** Says whether it is the rule's F or the stock's size that makes the catch so large. */
  private String untried() {
    double largest = findings.stock().largestCatch();
    double atRecent = findings.best().at(Level.RECENT.id(), Measure.CATCH) / largest;
    return "The catch is "
        + Words.number(at(Measure.CATCH) / largest)
        + " times the largest of the past, because "
        + (atRecent > at(Measure.CATCH) / largest / atRecent
            ? "the stock is estimated to have grown: recent F alone would take "
                + Words.number(atRecent)
                + " times that largest. Look at the last years' recruitment."
            : "the rule's F is far above recent F. The data cannot vouch for such fishing.");
  }

  private double at(Measure measure) {
    return findings.best().at(Appraisal.RULE, measure);
  }
}
