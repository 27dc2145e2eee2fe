package org.otolith.bundles.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.api.run.Run;
import org.otolith.bundles.advice.Appraisal.Measure;

/**
 * The appraisal of a stock at its estimates and in each draw.
 *
 * @param levels those that exist at the estimates, the rule's last
 * @param absences a sentence on each that does not
 */
record Findings(
    FittedStock stock,
    List<Level> levels,
    Optional<ChosenRule> rule,
    List<String> absences,
    Appraisal best,
    List<Appraisal> draws) {
  static Findings of(Run run, FittedStock stock, List<Level> wanted, Optional<ChosenRule> chosen) {
    List<Level> levels = new ArrayList<>();
    List<String> absences = new ArrayList<>();
    for (Level level : wanted) {
      level.absence(stock.best()).ifPresentOrElse(absences::add, () -> levels.add(level));
    }
    Optional<String> objection = chosen.flatMap(each -> each.objection(stock.best()));
    objection.ifPresent(absences::add);
    Optional<ChosenRule> rule = objection.isPresent() ? Optional.empty() : chosen;
    Appraisal best = new Appraisal(stock.best(), 0, levels, rule);
    List<Appraisal> draws =
        run
            .parallel(
                "reference points",
                stock.draws().size(),
                i ->
                    new Appraisal(
                        stock.draws().get(i),
                        run.random("next recruits", i).nextGaussian(),
                        levels,
                        rule))
            .stream()
            .flatMap(outcome -> outcome.value().stream())
            .toList();
    if (rule.isPresent()) {
      levels.add(
          new Level(Appraisal.RULE, "Control rule", outset -> best.at(Appraisal.RULE, Measure.F)));
    }
    return new Findings(stock, levels, rule, absences, best, draws);
  }

  boolean has(String level) {
    return levels.stream().anyMatch(each -> each.id().equals(level));
  }

  Spread at(String level, Measure measure) {
    return Spread.of(best, draws, appraisal -> appraisal.at(level, measure));
  }

  /** Returns the rule's advice in a sentence or two. */
  Optional<String> advice() {
    return rule.map(
        chosen -> {
          Spread quota = Spread.of(best, draws, Appraisal::quota);
          double multiplier = best.at(Appraisal.RULE, Measure.MULTIPLIER);
          String text =
              "The rule "
                  + chosen.label()
                  + " advises a catch of "
                  + Words.amount(quota.estimate(), stock.weightUnit())
                  + " in "
                  + stock.best().year();
          text += quota.lower() < quota.upper() ? " (95% interval " + quota.range() + ")" : "";
          double f = best.at(Appraisal.RULE, Measure.F);
          text += f == 0 ? "" : ", at F " + Words.number(f);
          text +=
              f != 0 && Double.isFinite(multiplier)
                  ? ", or " + Words.number(multiplier) + " times recent F. "
                  : ". ";
          text += isBeyondReach() ? "The stock cannot give so much. " : "";
          return (text
                  + chosen
                      .rule()
                      .reason(best.nextYear().assessed(1, chosen.unfishedBiomass(stock.best()))))
              .strip();
        });
  }

  /** Returns whether the rule's quota is more than any F would take. */
  boolean isBeyondReach() {
    return best.at(Appraisal.RULE, Measure.CATCH) < 0.999 * best.quota();
  }
}
