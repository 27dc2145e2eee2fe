package org.otolith.distribution.hunt;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What came of many trials. */
record Tally(List<Trial> trials) {
  /** Returns the kinds of warning that wrong answers get at least twice as often as near ones. */
  Set<String> telling() {
    return kinds().stream()
        .filter(kind -> count(says(kind).and(Trial::isWrong)) > 0)
        .filter(kind -> share(Trial::isWrong, says(kind)) >= 2 * share(Trial::isNear, says(kind)))
        .collect(Collectors.toSet());
  }

  long count(Predicate<Trial> test) {
    return trials.stream().filter(test).count();
  }

  /** Returns the share of some trials that pass a test. */
  double share(Predicate<Trial> among, Predicate<Trial> test) {
    return count(among.and(test)) / (double) Math.max(1, count(among));
  }

  /** Returns the share of answers whose 95% interval holds the last year's spawning biomass. */
  double coverage(Predicate<Trial> among) {
    return share(
        among.and(Trial::answered),
        each -> Math.abs(each.lastSpawners().error()) <= 1.96 * each.lastSpawners().se());
  }

  String report() {
    Set<String> telling = telling();
    Predicate<Trial> told = each -> each.said().keySet().stream().anyMatch(telling::contains);
    Predicate<Trial> quiet = each -> each.said().isEmpty();
    Predicate<Trial> failed =
        each -> each.said().keySet().stream().anyMatch(kind -> kind.startsWith("FAIL"));
    StringBuilder text = new StringBuilder();
    line(
        text,
        "%d stocks: %d near, %d refused, %d not converged",
        trials.size(),
        count(Trial::isNear),
        count(says("refused").or(says("refused by init"))),
        count(says("not converged")));
    for (boolean near : List.of(true, false)) {
      Predicate<Trial> these = near ? Trial::isNear : Trial::isWrong;
      line(
          text,
          "%s: %d, of which %d with a telling warning, %d with only others, %d with none; %d fail a"
              + " check",
          near ? "near" : "wrong",
          count(these),
          count(these.and(told)),
          count(these.and(told.negate()).and(quiet.negate())),
          count(these.and(quiet)),
          count(these.and(failed)));
    }
    List<Trial.Miss> last =
        trials.stream().filter(Trial::answered).map(Trial::lastSpawners).toList();
    line(
        text,
        "last spawning biomass: coverage %.1f%%, median error %.3f, median size of error %.3f,"
            + " median SE %.3f, SE over 0.5 in %d",
        100 * coverage(each -> true),
        median(last.stream().map(Trial.Miss::error).toList()),
        median(last.stream().map(each -> Math.abs(each.error())).toList()),
        median(last.stream().map(Trial.Miss::se).toList()),
        last.stream().filter(each -> each.se() > 0.5).count());
    line(text, "%n%5s %5s  warning (* if telling)", "near", "wrong");
    for (String kind : kinds()) {
      line(
          text,
          "%5d %5d %s%s",
          count(says(kind).and(Trial::isNear)),
          count(says(kind).and(Trial::isWrong)),
          telling.contains(kind) ? "*" : " ",
          kind);
    }
    line(text, "%n%6s %7s %5s %6s %8s  quirk", "stocks", "stopped", "wrong", "untold", "coverage");
    for (Quirk quirk : Quirk.values()) {
      Predicate<Trial> has = each -> each.quirks().contains(quirk);
      line(
          text,
          "%6d %7d %5d %6d %7.0f%%  %s",
          count(has),
          count(has.and(each -> !each.answered())),
          count(has.and(Trial::isWrong)),
          count(has.and(Trial::isWrong).and(told.negate())),
          100 * coverage(has),
          quirk);
    }
    line(text, "%nwrong without a telling warning:");
    trials.stream()
        .filter(told.negate().and(Trial::isWrong))
        .forEach(each -> line(text, "%d %s %s", each.seed(), each.quirks(), each.misses()));
    return text.toString();
  }

  private List<String> kinds() {
    return trials.stream()
        .filter(Trial::answered)
        .flatMap(each -> each.said().keySet().stream())
        .distinct()
        .sorted()
        .toList();
  }

  private static Predicate<Trial> says(String kind) {
    return each -> each.said().containsKey(kind);
  }

  private static double median(List<Double> values) {
    return values.stream().sorted().skip(values.size() / 2).findFirst().orElse(Double.NaN);
  }

  private static void line(StringBuilder text, String pattern, Object... values) {
    text.append(String.format(Locale.ROOT, pattern + "%n", values));
  }
}
