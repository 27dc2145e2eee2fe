package org.otolith.bundles.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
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
 * @param remark what the reader must know of its catch, as sentences; often nothing
 */
record CatchOption(String label, Fishing fishing, String remark) {
  /** Fishes for one year. */
  @FunctionalInterface
  interface Fishing {
    Projection.Harvest of(Projection stock, double highestF);
  }

  private static final double[] USUAL_MULTIPLIERS = {0, 0.5, 1, 1.5};

  static CatchOption atF(String label, double f) {
    return new CatchOption(label, (stock, highestF) -> stock.fish(f), "");
  }

  static CatchOption atCatch(String label, double quota) {
    return new CatchOption(label, (stock, highestF) -> stock.take(quota, highestF), "");
  }

  private static CatchOption at(Level level, Outset best) {
    double f = level.f().applyAsDouble(best);
    return atF(level.label(), f).with(f == 0 && level.equals(Level.MSY) ? Level.NO_SURPLUS : "");
  }

  private CatchOption with(String other) {
    return new CatchOption(label, fishing, other);
  }

  /** Refuses any item of {@code f} that is neither a number nor a level's name. */
  static void check(Settings options) {
    List<Problem> problems = new ArrayList<>();
    for (String text : options.texts("f")) {
      if (!isNumber(text) && Level.named(text).isEmpty()) {
        problems.add(
            options
                .location("f")
                .problem(
                    "'"
                        + text
                        + "' is not an F: give a number from 0 to 99, recent, fmsy, fmax, f0.1, or"
                        + " an SPR such as f40%"));
      }
    }
    InputException.throwIfAny(problems);
  }

  /**
   * Returns the options that were asked for or, if none was, a usual set. Levels that the stock
   * lacks are noted.
   */
  static List<CatchOption> of(
      Settings options, List<ChosenRule> rules, FittedStock stock, Consumer<String> notes) {
    Outset best = stock.best();
    List<CatchOption> list = new ArrayList<>();
    if (Stream.of("f", "multiplier", "catch", "rule").noneMatch(options::has)) {
      return usual(stock);
    }
    for (String text : options.texts("f")) {
      if (isNumber(text)) {
        list.add(atF("F " + text, Double.parseDouble(text)));
      } else {
        Level level = Level.named(text).orElseThrow();
        level.absence(best).ifPresentOrElse(notes, () -> list.add(at(level, best)));
      }
    }
    options.numbers("multiplier").forEach(times -> list.add(timesRecent(best, times)));
    options
        .numbers("catch")
        .forEach(
            quota ->
                list.add(
                    atCatch(
                        ("Catch " + Row.format(quota) + " " + stock.weightUnit()).strip(), quota)));
    for (ChosenRule rule : rules) {
      double unfished = rule.unfishedBiomass(best);
      Fishing fishing =
          (projection, highestF) -> projection.take(rule.quota(projection, unfished), highestF);
      rule.objection(best)
          .ifPresentOrElse(
              notes, () -> list.add(new CatchOption(rule.label(), fishing, remark(rule, best))));
    }
    return list;
  }

  private static String remark(ChosenRule rule, Outset best) {
    String ceiling = rule.rule().isCeiling() ? "It is a ceiling, not a target. " : "";
    String reason = rule.reason(best);
    return (ceiling
            + (reason.isEmpty() ? "" : "In " + best.year() + ", at the estimates: " + reason))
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
          atCatch(last.label(), last.weight()).with(plain ? "" : "It is " + last.account() + "."));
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
