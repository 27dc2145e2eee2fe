package org.otolith.bundles.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.api.harvest.DrawnStocks;
import org.otolith.api.harvest.Prospects;
import org.otolith.api.run.Run;
import org.otolith.bundles.advice.Appraisal.Measure;

/**
 * The appraisal of a stock at its estimates and in each draw.
 *
 * @param levels those that exist at the estimates, the rule's last
 * @param named whether the user named the rule; if not, its level is for the result files alone
 * @param absences a sentence on each that does not
 */
record Findings(
    FittedStock stock,
    Prospects prospects,
    List<Level> levels,
    Optional<ChosenRule> rule,
    boolean named,
    List<String> absences,
    Appraisal best,
    List<Appraisal> draws) {
  static Findings of(
      Run run,
      FittedStock stock,
      Prospects prospects,
      InterimCatches interim,
      List<Level> wanted,
      Optional<ChosenRule> chosen,
      boolean named) {
    List<Level> levels = new ArrayList<>();
    List<String> absences = new ArrayList<>();
    for (Level level : wanted) {
      level.absence(stock.best()).ifPresentOrElse(absences::add, () -> levels.add(level));
    }
    Optional<String> objection = chosen.flatMap(each -> each.objection(stock.best()));
    objection.filter(text -> named).ifPresent(absences::add);
    Optional<ChosenRule> rule = objection.isPresent() ? Optional.empty() : chosen;
    Appraisal best =
        new Appraisal(Trial.expected(interim.takenFrom(stock.best()), prospects), levels, rule);
    List<Appraisal> appraised =
        run
            .parallel(
                "reference points",
                stock.draws().size(),
                i ->
                    new Appraisal(
                        Trial.drawn(
                            interim.takenFrom(stock.draws().get(i)),
                            prospects,
                            i,
                            run.random("next recruits", i)),
                        levels,
                        rule))
            .stream()
            .flatMap(outcome -> outcome.value().stream())
            .toList();
    List<Appraisal> draws =
        DrawnStocks.areEnough(appraised.size(), stock.draws().size()) ? appraised : List.of();
    if (rule.isPresent()) {
      levels.add(
          new Level(Appraisal.RULE, "Control rule", outset -> best.at(Appraisal.RULE, Measure.F)));
    }
    return new Findings(stock, prospects, levels, rule, named, absences, best, draws);
  }

  boolean has(String level) {
    return levels.stream().anyMatch(each -> each.id().equals(level));
  }

  Spread at(String level, Measure measure) {
    return Spread.of(best, draws, appraisal -> appraisal.at(level, measure));
  }

  /** Returns the levels that are shown to a reader. */
  List<Level> shown() {
    return levels.stream().filter(level -> named || !level.id().equals(Appraisal.RULE)).toList();
  }

  /** Returns the advice, which there is only if the user named a rule that suits the stock. */
  Optional<CatchAdvice> advice() {
    return rule.filter(chosen -> named).map(chosen -> new CatchAdvice(this, chosen));
  }
}
