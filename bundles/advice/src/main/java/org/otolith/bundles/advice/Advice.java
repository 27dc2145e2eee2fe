package org.otolith.bundles.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.harvest.DrawnStocks;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.Prospects;
import org.otolith.api.harvest.Window;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.Check;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.Fit;
import org.otolith.api.run.Run;

/** {@code otolith advice}. */
@Component
public final class Advice implements Analysis {
  /** Without a named rule the result files have this one's ceiling, since scripts read that row. */
  private static final String USUAL_RULE = "great-lakes";

  private static final Option RULE =
      Option.service(
          "rule",
          "The control rule that sets next year's catch. Without one, no catch is advised.",
          ControlRule.class);

  @Override
  public Description description() {
    return Description.of(
        "advice",
        "Works out per-recruit curves and reference points, with their uncertainty, and the catch"
            + " that a control rule advises, if one is named.",
        RULE,
        Option.listOf(
                Option.number("spr", "The spawning potential ratios to find F for.")
                    .between(0.001, 1))
            .orElse("[0.2, 0.3, 0.4]"),
        Option.number("spr_limit", "The ratio below which recent fishing fails its check.")
            .between(0, 1)
            .orElse(0.2),
        Window.FISHING,
        Window.BIOLOGY,
        ChosenRule.UNFISHED,
        InterimCatches.OPTION,
        Prospects.RECRUITMENT,
        Prospects.HOLD,
        Option.integer("draws", "How many draws from the estimates' covariance give the intervals.")
            .between(0, 20_000)
            .orElse(200));
  }

  @Override
  public RunResult run(Run run, Settings options) {
    Optional<ChosenRule> rule = rule(run, options);
    boolean named = options.has(RULE.name());
    Fit fit = run.fit();
    Window window = Window.of(options).in(fit);
    RunResult.Builder result = RunResult.builder(fit.result());
    Optional<String> objection = FittedStock.objection(fit, window);
    if (objection.isPresent()) {
      return result
          .check(
              new Check(
                  named ? Verdicts.ADVICE : "Reference points",
                  Check.Status.WARN,
                  "There are no reference points"
                      + (named ? " or advice" : "")
                      + ", because "
                      + objection.get()
                      + "."))
          .build();
    }
    FittedStock stock = FittedStock.of(run, fit, window, options.integer("draws"));
    List<Level> levels = new ArrayList<>(List.of(Level.RECENT));
    options.numbers("spr").stream().distinct().map(Level::atSpr).forEach(levels::add);
    levels.addAll(List.of(Level.TENTH, Level.MAX, Level.MSY));
    InterimCatches interim = interim(options, stock.best());
    Prospects prospects = stock.prospects(run, fit, options, 1);
    Findings findings = Findings.of(run, stock, prospects, interim, levels, rule, named);
    interim.lacking(stock.best()).ifPresent(result::warning);
    Shortfalls.ofInterim(findings.best().trial().stock(), stock.catchUnit())
        .ifPresent(result::warning);
    stock.notes().forEach(result::warning);
    if (named) {
      rule.flatMap(chosen -> chosen.objection(stock.best())).ifPresent(result::warning);
    }
    new Verdicts(
            findings, fit.result(), DrawnStocks.doubts(fit, window), options.number("spr_limit"))
        .checks()
        .forEach(result::check);
    new AdviceReport(findings).addTo(result);
    return result.build();
  }

  private static InterimCatches interim(Settings options, Outset best) {
    InterimCatches interim =
        new InterimCatches(
            options.numbers(InterimCatches.OPTION.name()), Project.USUAL_MAX_F, false);
    if (!interim.after(best).isEmpty()) {
      throw new InputException(
          options.location(InterimCatches.OPTION.name()),
          "advice is for %d, so it takes interim catches only for the model's last years without catch data, of which there are %d; use project for later years"
              .formatted(best.year(), best.interim().years()));
    }
    return interim;
  }

  private static Optional<ChosenRule> rule(Run run, Settings options) {
    if (options.has(RULE.name())) {
      return Optional.of(ChosenRule.of(options, RULE.name(), options));
    }
    return run.plugins()
        .find(ControlRule.class, USUAL_RULE)
        .map(
            installed ->
                ChosenRule.of(
                    run.parseSettings("rule: " + USUAL_RULE, List.of(RULE)), RULE.name(), options));
  }
}
