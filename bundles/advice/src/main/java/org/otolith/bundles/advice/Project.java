package org.otolith.bundles.advice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.harvest.ControlRule;
import org.otolith.api.harvest.Interim;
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
import org.otolith.api.run.Outcome;
import org.otolith.api.run.Run;
import org.otolith.bundles.advice.Forecast.Course;

/** {@code otolith project}. */
@Component
public final class Project implements Analysis {
  static final int USUAL_MAX_F = 3;

  /** The most years of all futures together that are kept in memory. */
  private static final long MOST_YEARS = 10_000_000;

  /** The same where the futures go through each year together, and so keep their conditions. */
  private static final long MOST_YEARS_TOGETHER = 100_000;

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
                "f",
                "Values of Fbar: numbers, recent, modelled, fmsy, fmax, f0.1, or an SPR such as"
                    + " f40%. Those of successive years are parted by /. Among them, x0.8 is a multiple of the year before, and catch=880 a catch.")),
        Option.listOf(Option.number("multiplier", "Multiples of recent F.").between(0, 1000)),
        Option.listOf(
            Option.number("catch", "Yearly catches, as weights in the unit of the catch data.")
                .atLeast(0)),
        Option.listOf(
            Option.service("rule", "Control rules, applied every year.", ControlRule.class)),
        InterimCatches.OPTION,
        Option.choice(
                "catch_of",
                "Whether the catches that you give are the landings, or count the discards too.",
                "landings",
                "all")
            .orElse("landings"),
        Option.choice(
                "targets",
                "Whether each future meets an F or a catch exactly, or all have their own F times one number, so that their median meets it.",
                "each",
                "median")
            .orElse("each"),
        Option.number("limit", "The spawning stock that is the limit, in the model's unit.")
            .atLeast(0),
        Option.number(
                "limit_share",
                "The limit as a share of the unfished spawning stock, unless limit is given.")
            .between(0, 1)
            .orElse(0.2),
        Prospects.RECRUITMENT,
        Prospects.HOLD,
        Option.number(
                "max_f", "The highest F, at a selectivity of 1, with which a catch is pursued.")
            .between(0, 100)
            .orElse(USUAL_MAX_F),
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
    Window window = Window.of(options).in(fit);
    RunResult.Builder result = RunResult.builder(fit.result());
    Optional<String> objection = FittedStock.objection(fit, window);
    if (objection.isPresent()) {
      return without(result, objection.get());
    }
    int count = options.integer("draws");
    FittedStock stock = FittedStock.of(run, fit, window, count);
    stock.notes().forEach(result::warning);
    InterimCatches interim =
        new InterimCatches(
            options.numbers(InterimCatches.OPTION.name()),
            options.number("max_f"),
            CatchOption.withDiscards(options));
    Outset outset = stock.best();
    int fitted = outset.interim().years();
    Forecast.Terms terms =
        new Forecast.Terms(
            outset.year() - fitted,
            fitted,
            interim.after(outset),
            options.integer("years"),
            interim.cap());
    int ahead = terms.years() - fitted;
    Prospects prospects = stock.prospects(run, fit, options, ahead + 1);
    Trial best = Trial.expected(interim.takenFrom(outset), prospects);
    List<CatchOption> choices = CatchOption.of(options, rules, stock, best, result::warning);
    if (choices.isEmpty()) {
      return without(result, "the stock has none of the levels of fishing that were asked for");
    }
    if ((long) count * terms.years() * choices.size() > MOST_YEARS) {
      throw new InputException(
          options.location("years"),
          "options times years times draws is over the limit of " + MOST_YEARS + "; ask for fewer");
    }

    boolean median = options.text("targets").equals("median");
    if (median && (long) count * terms.years() > MOST_YEARS_TOGETHER) {
      throw new InputException(
          options.location("targets"),
          "with targets for the median, years times draws is limited to "
              + MOST_YEARS_TOGETHER
              + "; ask for fewer");
    }
    List<Outset> versions =
        stock.drawn().state() == StockDraws.State.NO_COVARIANCE
            ? Collections.nCopies(count, outset)
            : stock.draws();
    Limit limit = new Limit(options, stock);
    IntFunction<Trial> trials =
        i ->
            Trial.drawn(
                interim.takenFrom(versions.get(i)), prospects, i, run.random("recruitment", i));
    List<Forecast> forecasts =
        median && !versions.isEmpty()
            ? together(all(run, versions.size(), trials), choices, terms, limit, best)
            : forecasts(run, choices, terms, limit, best, versions.size(), trials);
    interim.lacking(outset).ifPresent(result::warning);
    if (!versions.isEmpty()) {
      prospects.warnings(fit.result(), outset, ahead).forEach(result::warning);
    }
    limit
        .warnings(!versions.isEmpty() && prospects.scenario().followsModel())
        .forEach(result::warning);
    new ForecastReport(stock, terms, prospects, forecasts)
        .addTo(result, assumptions(stock, best, limit, prospects, versions.size(), options));
    return result.build();
  }

  /** Each future is drawn once, and let go when every option has met it. */
  private static List<Forecast> forecasts(
      Run run,
      List<CatchOption> choices,
      Forecast.Terms terms,
      Limit limit,
      Trial best,
      int count,
      IntFunction<Trial> trials) {
    Function<Trial, List<Course>> courses =
        trial -> {
          double level = limit.of(trial.stock());
          return choices.stream().map(choice -> Course.of(trial, level, choice, terms)).toList();
        };
    List<Course> central = courses.apply(best);
    List<List<Course>> futures = all(run, count, i -> courses.apply(trials.apply(i)));
    return IntStream.range(0, choices.size())
        .mapToObj(
            i ->
                new Forecast(
                    choices.get(i),
                    central.get(i),
                    futures.stream().map(future -> future.get(i)).toList()))
        .toList();
  }

  /** A rule has no target, and is applied to each future by itself. */
  private static List<Forecast> together(
      List<Trial> trials,
      List<CatchOption> choices,
      Forecast.Terms terms,
      Limit limit,
      Trial best) {
    List<Forecast> forecasts = new ArrayList<>();
    for (CatchOption choice : choices) {
      Function<Trial, Course> alone =
          trial -> Course.of(trial, limit.of(trial.stock()), choice, terms);
      forecasts.add(
          new Forecast(
              choice,
              alone.apply(best),
              choice.targets().isEmpty()
                  ? trials.stream().map(alone).toList()
                  : MedianTargets.courses(trials, limit, choice, terms)));
    }
    return forecasts;
  }

  private static <T> List<T> all(Run run, int count, IntFunction<T> future) {
    List<Outcome<T>> outcomes = count == 0 ? List.of() : run.parallel("futures", count, future);
    // One that failed is tried again here, so that its own error ends the run.
    return IntStream.range(0, count)
        .mapToObj(i -> outcomes.get(i).value().orElseGet(() -> future.apply(i)))
        .toList();
  }

  private static RunResult without(RunResult.Builder result, String cause) {
    return result
        .check(
            new Check(
                "Forecast", Check.Status.WARN, "There is no forecast, because " + cause + "."))
        .build();
  }

  private static List<String> assumptions(
      FittedStock stock,
      Trial best,
      Limit limit,
      Prospects prospects,
      int futures,
      Settings options) {
    List<String> items = new ArrayList<>(List.of(stock.basis()));
    Interim.assumedOf(best.stock()).ifPresent(items::add);
    new UnfishedStock(stock).account().ifPresent(items::add);
    items.add(limit.account());
    if (futures == 0) {
      items.add(
          "Figures are those of the estimates, with median recruitment and every other process at"
              + " its expected value.");
    } else {
      items.add(
          "Figures are medians of "
              + futures
              + " futures, each with its own draw of "
              + (stock.draws().isEmpty()
                  ? "the processes alone"
                  : "the estimates and of the processes")
              + ". Every option meets the same futures, and a control rule knows the stock"
              + " exactly.");
      items.add(prospects.processesInWords());
      if (options.text("targets").equals("median")) {
        items.add(
            "An F or a catch is met by the median of the futures, whose own F are all multiplied by one number.");
      }
    }
    if (CatchOption.withDiscards(options)) {
      items.add(
          "The catches that were given count the discards too. Those in the results are the landings, with the discards beside them.");
    }
    items.add(prospects.recruitmentInWords());
    stock.drawn().profiling().ifPresent(items::add);
    stock.lastCatchOfRules().filter(text -> options.has("rule")).ifPresent(items::add);
    items.addAll(stock.notes());
    return items;
  }
}
