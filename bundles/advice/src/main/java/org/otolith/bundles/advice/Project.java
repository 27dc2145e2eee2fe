package org.otolith.bundles.advice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.RecruitmentScenario;
import org.otolith.api.harvest.RecruitmentScenario.Future;
import org.otolith.api.harvest.RecruitmentScenario.Scenario;
import org.otolith.api.harvest.Window;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Draws;
import org.otolith.api.math.Quantiles;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Numbers;
import org.otolith.api.result.Check;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.Fit;
import org.otolith.api.run.Run;

/** {@code otolith project}. */
@Component
public final class Project implements Analysis {
  /** How many futures give a scenario's median recruitment. */
  private static final int TYPICAL_OF = 201;

  /** The most years of all futures together that are kept in memory. */
  private static final long MOST_YEARS = 10_000_000;

  @Override
  public Description description() {
    return Description.of(
        "project",
        "Forecasts the stock at given fishing mortalities, catches or control rules, with the risk"
            + " of falling below a limit.",
        Option.integer("years", "How many years each option is kept up.")
            .between(1, 1000)
            .orElse(3),
        Option.listOf(
            Option.text(
                "f", "Values of Fbar: numbers, recent, fmsy, fmax, f0.1, or an SPR such as f40%.")),
        Option.listOf(Option.number("multiplier", "Multiples of recent F.").between(0, 1000)),
        Option.listOf(Option.number("catch", "Yearly catches, in weight.").atLeast(0)),
        Option.listOf(
            Option.service("rule", "Control rules, applied every year.", ControlRule.class)),
        Option.listOf(
            Option.number(
                    "interim_catch",
                    "The catches already decided for the first years, before the options begin.")
                .atLeast(0)),
        Option.number("limit", "The spawning stock that is the limit, in the model's unit.")
            .atLeast(0),
        Option.number(
                "limit_share",
                "The limit as a share of the unfished spawning stock, unless limit is given.")
            .between(0, 1)
            .orElse(0.2),
        Option.service(
            "recruitment",
            "A scenario of recruitment; by default the model's own process.",
            RecruitmentScenario.class),
        Option.number(
                "max_f", "The highest F, at a selectivity of 1, with which a catch is pursued.")
            .between(0, 100)
            .orElse(3),
        Window.FISHING,
        Window.BIOLOGY,
        ChosenRule.UNFISHED,
        Option.integer(
                "draws", "How many futures are simulated, each from a draw of the estimates.")
            .between(0, 20_000)
            .orElse(500));
  }

  @Override
  public RunResult run(Run run, Settings options) {
    CatchOption.check(options);
    List<ChosenRule> rules =
        options.has("rule")
            ? options.child("rule").keys().stream()
                .map(key -> ChosenRule.of(options.child("rule"), key, options))
                .toList()
            : List.of();
    Fit fit = run.fit();
    Window window = Window.of(options);
    RunResult.Builder result = RunResult.builder(fit.result());
    Optional<String> objection = FittedStock.objection(fit, window);
    if (objection.isPresent()) {
      return without(result, objection.get());
    }
    int count = options.integer("draws");
    FittedStock stock = FittedStock.of(run, fit, window, count);
    stock.notes().forEach(result::warning);
    List<CatchOption> choices = CatchOption.of(options, rules, stock, result::warning);
    if (choices.isEmpty()) {
      return without(result, "the stock has none of the levels of fishing that were asked for");
    }
    List<Double> interim = options.numbers("interim_catch");
    Forecast.Terms terms =
        new Forecast.Terms(
            interim, interim.size() + options.integer("years"), options.number("max_f"));
    if ((long) count * terms.years() * choices.size() > MOST_YEARS) {
      throw new InputException(
          options.location("years"),
          "options times years times draws is over the limit of " + MOST_YEARS + "; ask for fewer");
    }

    List<Outset> versions =
        stock.drawn().state() == StockDraws.State.NO_COVARIANCE
            ? Collections.nCopies(count, stock.best())
            : stock.draws();
    Scenario scenario =
        options.has("recruitment")
            ? options
                .service("recruitment", RecruitmentScenario.class)
                .fit(
                    versions.isEmpty() ? List.of(stock.best()) : versions,
                    options.child("recruitment"))
            : (outset, years, random) ->
                Future.of(outset.process().orElseThrow(), Draws.normals(random, years));
    int steps = terms.years() + 1;
    List<Forecast.Trial> trials =
        IntStream.range(0, versions.size())
            .mapToObj(
                i ->
                    trial(
                        versions.get(i),
                        scenario.draw(versions.get(i), steps, run.random("recruitment", i)),
                        options))
            .toList();
    Future median =
        options.has("recruitment")
            ? typical(scenario, stock.best(), steps, run)
            : Future.of(stock.best().process().orElseThrow(), new double[steps]);
    Forecast.Trial best = trial(stock.best(), median, options);
    if (Double.isNaN(best.limit())) {
      result.warning(
          "On its stock-recruit curve the stock has no unfished size, and so no limit. Give one"
              + " with --limit.");
    }
    List<Forecast> forecasts =
        choices.stream().map(choice -> Forecast.of(choice, best, trials, terms)).toList();
    new ForecastReport(stock, terms, forecasts)
        .addTo(result, assumptions(stock, best, trials.size(), options), scenario.describe());
    return result.build();
  }

  private static RunResult without(RunResult.Builder result, String cause) {
    return result
        .check(
            new Check(
                "Forecast", Check.Status.WARN, "There is no forecast, because " + cause + "."))
        .build();
  }

  private static Forecast.Trial trial(Outset stock, Future recruitment, Settings options) {
    double limit =
        options.has("limit")
            ? options.number("limit")
            : options.number("limit_share") * new Equilibrium(stock).unfishedSsb();
    return new Forecast.Trial(stock, recruitment, limit);
  }

  private static Future typical(Scenario scenario, Outset stock, int steps, Run run) {
    List<Future> futures =
        IntStream.range(0, TYPICAL_OF)
            .mapToObj(i -> scenario.draw(stock, steps, run.random("typical recruitment", i)))
            .toList();
    return (step, spawners) ->
        Quantiles.median(
            futures.stream().mapToDouble(future -> future.recruits(step, spawners)).toArray());
  }

  private static List<String> assumptions(
      FittedStock stock, Forecast.Trial best, int futures, Settings options) {
    List<String> items = new ArrayList<>(List.of(stock.basis()));
    String limit = "The limit is " + Words.amount(best.limit(), stock.ssb().unit());
    String basis =
        new Equilibrium(stock.best()).hasCurve()
            ? "on the stock-recruit curve"
            : "at the mean of past recruitment";
    items.add(
        options.has("limit")
            ? limit + "."
            : limit
                + " at the estimates: "
                + Numbers.percent(options.number("limit_share"))
                + " of the unfished spawning stock "
                + basis
                + ". Each draw has its own.");
    items.add(
        futures == 0
            ? "Figures are those of the estimates with median recruitment."
            : "Figures are medians of "
                + futures
                + " futures, each with its own draw of "
                + (stock.draws().isEmpty()
                    ? "recruitment alone"
                    : "the estimates and of recruitment")
                + ". Every option meets the same futures, and a control rule knows the stock"
                + " exactly.");
    items.add(
        options.has("recruitment")
            ? options.service("recruitment", RecruitmentScenario.class).description().summary()
            : "Recruitment follows the model's own process.");
    stock.drawn().profiling().ifPresent(items::add);
    stock.lastCatchOfRules().filter(text -> options.has("rule")).ifPresent(items::add);
    items.addAll(stock.notes());
    return items;
  }
}
