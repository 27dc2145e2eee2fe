package org.otolith.bundles.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.harvest.LastCatch;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.Projection;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Problem;
import org.otolith.api.plugin.Settings;

/**
 * One way of fishing in every year of a forecast.
 *
 * @param targets those of successive years, of which the last is kept up; none for a rule
 * @param remark what the reader must know of its catch, as sentences; often nothing
 */
record CatchOption(String label, Fishing fishing, List<Target> targets, String remark) {
  /** Fishes for one year, counted from the option's first. */
  @FunctionalInterface
  interface Fishing {
    Projection.Harvest of(Projection stock, int year, double highestF);
  }

  /** The level that follows the model's own processes of fishing. */
  private static final String MODELLED = "modelled";

  /** Begins a multiple of the year before's fishing. */
  private static final String TIMES = "x";

  /** Begins a year's catch among values of F. */
  private static final String CATCH = "catch=";

  /** Parts the values of F of successive years. */
  private static final String THEN = "/";

  private static final double[] USUAL_MULTIPLIERS = {0, 0.5, 1, 1.5};

  static CatchOption atF(String label, double f) {
    return of(label, List.of(new Target(Target.Kind.F, f)));
  }

  private static CatchOption of(String label, List<Target> targets) {
    return new CatchOption(
        label, (stock, year, highestF) -> in(targets, year).meet(stock, highestF), targets, "");
  }

  /** Returns the target of a year, counted from the option's first. */
  Target target(int year) {
    return in(targets, year);
  }

  private static Target in(List<Target> targets, int year) {
    return targets.get(Math.min(year, targets.size() - 1));
  }

  /** Returns whether the catches that some options give count the discards too. */
  static boolean withDiscards(Settings options) {
    return options.text("catch_of").equals("all");
  }

  private static CatchOption atCatch(double quota, Settings options, FittedStock stock) {
    String name = withDiscards(options) ? "Total catch " : "Catch ";
    return of(
        (name + Row.format(quota) + " " + stock.catchUnit()).strip(),
        List.of(Target.ofCatch(quota, withDiscards(options))));
  }

  private static CatchOption at(Level level, Outset best) {
    double f = level.f().applyAsDouble(best);
    return atF(level.label(), f).with(f == 0 && level.equals(Level.MSY) ? Level.NO_SURPLUS : "");
  }

  private CatchOption with(String other) {
    return new CatchOption(label, fishing, targets, other);
  }

  /** Refuses any item of {@code f} that is neither a number nor a level's name. */
  static void check(Settings options) {
    List<Problem> problems = new ArrayList<>();
    for (String text : options.texts("f").stream().flatMap(item -> years(item).stream()).toList()) {
      if (!isNumber(text)
          && !isTimes(text)
          && !isCatch(text)
          && !isModelled(text)
          && Level.named(text).isEmpty()) {
        problems.add(
            options
                .location("f")
                .problem(
                    "'"
                        + text
                        + "' is not an F: give a number from 0 to 99, recent, modelled, fmsy, fmax,"
                        + " f0.1, or an SPR such as f40%; a multiple of the year before, such as x0.8; or a catch, such as catch=880"));
      }
    }
    InputException.throwIfAny(problems);
  }

  /**
   * Returns the options that were asked for or, if none was, a usual set. Levels that the stock
   * lacks are noted.
   */
  static List<CatchOption> of(
      Settings options,
      List<ChosenRule> rules,
      FittedStock stock,
      Trial central,
      Consumer<String> notes) {
    Outset best = stock.best();
    List<CatchOption> list = new ArrayList<>();
    if (Stream.of("f", "multiplier", "catch", "rule").noneMatch(options::has)) {
      return usual(stock);
    }
    for (String text : options.texts("f")) {
      List<CatchOption> byYear =
          years(text).stream()
              .flatMap(each -> named(each, options, stock, notes).stream())
              .toList();
      if (byYear.size() == years(text).size()) {
        list.add(inTurn(byYear));
      }
    }
    options.numbers("multiplier").forEach(times -> list.add(timesRecent(best, times)));
    options.numbers("catch").forEach(quota -> list.add(atCatch(quota, options, stock)));
    for (ChosenRule rule : rules) {
      double unfished = rule.unfishedBiomass(best);
      Fishing fishing =
          (projection, year, highestF) ->
              projection.take(rule.quota(projection, unfished), highestF);
      rule.objection(best)
          .ifPresentOrElse(
              notes,
              () ->
                  list.add(
                      new CatchOption(rule.label(), fishing, List.of(), remark(rule, central))));
    }
    return list;
  }

  private static Optional<CatchOption> named(
      String text, Settings options, FittedStock stock, Consumer<String> notes) {
    Outset best = stock.best();
    if (isCatch(text)) {
      return Optional.of(
          atCatch(Double.parseDouble(text.substring(CATCH.length())), options, stock));
    }
    if (isTimes(text)) {
      double times = Double.parseDouble(text.substring(TIMES.length()));
      return Optional.of(
          of(
              times == 1 ? "Status quo F" : Row.format(times) + " times the F before",
              List.of(new Target(Target.Kind.TIMES, times))));
    }
    if (isNumber(text)) {
      return Optional.of(atF("F " + text, Double.parseDouble(text)));
    }
    if (isModelled(text)) {
      if (best.outlook().isEmpty()) {
        notes.accept("There is no modelled F, because this model does not carry its fishing on.");
        return Optional.empty();
      }
      return Optional.of(of("Modelled F", List.of(new Target(Target.Kind.MODELLED, 1))));
    }
    Level level = Level.named(text).orElseThrow();
    Optional<String> absence = level.absence(best);
    absence.ifPresent(notes);
    return absence.isPresent() ? Optional.empty() : Optional.of(at(level, best));
  }

  /** Returns one option for each year, of which the last is kept up. */
  private static CatchOption inTurn(List<CatchOption> byYear) {
    return of(
            byYear.stream().map(CatchOption::label).collect(Collectors.joining(", then ")),
            byYear.stream().map(year -> year.target(0)).toList())
        .with(
            byYear.stream()
                .map(CatchOption::remark)
                .distinct()
                .collect(Collectors.joining(" "))
                .strip());
  }

  private static List<String> years(String text) {
    return Stream.of(text.split(THEN, -1)).map(String::strip).toList();
  }

  private static boolean isTimes(String text) {
    return text.startsWith(TIMES) && isNumber(text.substring(TIMES.length()));
  }

  private static boolean isCatch(String text) {
    return text.matches(CATCH + "[0-9]{1,15}(\\.[0-9]*)?([eE][0-9])?");
  }

  private static boolean isModelled(String text) {
    return text.equalsIgnoreCase(MODELLED);
  }

  private static String remark(ChosenRule rule, Trial best) {
    String ceiling = rule.rule().isCeiling() ? "It is a ceiling, not a target. " : "";
    String reason = rule.reason(best);
    return (ceiling
            + (reason.isEmpty()
                ? ""
                : "In " + best.stock().year() + ", at the estimates: " + reason))
        .strip();
  }

  private static List<CatchOption> usual(FittedStock stock) {
    Outset best = stock.best();
    List<CatchOption> list = new ArrayList<>();
    for (double times : best.regime().recentF() > 0 ? USUAL_MULTIPLIERS : new double[] {0}) {
      list.add(timesRecent(best, times));
    }
    LastCatch last = stock.lastCatch();
    if (last.weight() > 0) {
      boolean plain = last.isLastYears() && last.source() == LastCatch.Source.OBSERVED;
      list.add(
          of(last.label(), List.of(Target.ofCatch(last.weight(), false)))
              .with(plain ? "" : "It is " + last.account() + "."));
    }
    for (Level level : List.of(Level.atSpr(0.4), Level.TENTH, Level.MSY)) {
      if (level.absence(best).isEmpty()) {
        list.add(at(level, best));
      }
    }
    return list;
  }

  private static CatchOption timesRecent(Outset best, double times) {
    String label =
        times == 0
            ? "No fishing"
            : times == 1 ? Level.RECENT.label() : Row.format(times) + " times recent F";
    return atF(label, times * best.regime().recentF());
  }

  private static boolean isNumber(String text) {
    return text.matches("([0-9]{1,2}(\\.[0-9]*)?|\\.[0-9]+)([eE]-[0-9]{1,2})?");
  }
}
