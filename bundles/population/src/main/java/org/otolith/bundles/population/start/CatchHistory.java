package org.otolith.bundles.population.start;

import static org.otolith.bundles.population.start.Text.during;
import static org.otolith.bundles.population.start.Text.guess;
import static org.otolith.bundles.population.start.Text.warning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.otolith.api.data.TableLayout;
import org.otolith.api.data.Years;

/** Guesses when fishing began, and whether a year without a catch was closed or is unknown. */
final class CatchHistory {
  /** A fishery is new if its first three catches average under this share of its largest. */
  private static final double SMALL_START = 0.1;

  /** A fleet's absence matters if it takes this share of the catch in the years next to it. */
  private static final double MATERIAL = 0.1;

  /** A later start must leave this many years. */
  private static final int LEAST_YEARS = 10;

  private final List<Records> fisheries;
  private final StartingUnits units;
  private final Years observed;
  private final NavigableMap<Integer, Double> total = new TreeMap<>();
  private final int firstYear;

  CatchHistory(List<Records> fleets, StartingUnits units, Years observed) {
    fisheries = fleets.stream().filter(Records::fishes).toList();
    this.units = units;
    this.observed = observed;
    for (Records fleet : fisheries) {
      catches(fleet).forEach((year, amount) -> total.merge(year, amount, Double::sum));
    }
    int first =
        fisheries.stream().mapToInt(fleet -> known(fleet).first()).min().orElse(observed.first());
    first = beginsUnfished() ? observed.first() : Math.max(observed.first(), first);
    // A fleet that matters may have been fishing for years before its catches were recorded.
    for (Records fleet : fisheries) {
      int recorded = known(fleet).first();
      if (signs(fleet).first() < recorded
          && isMaterial(fleet, recorded)
          && observed.last() - recorded >= LEAST_YEARS) {
        first = Math.max(first, recorded);
      }
    }
    firstYear = first;
  }

  int firstYear() {
    return firstYear;
  }

  /** Returns whether the catches grow from almost nothing, with no sign of earlier fishing. */
  boolean beginsUnfished() {
    double first = total.values().stream().limit(3).mapToDouble(each -> each).average().orElse(0);
    return first < SMALL_START * total.values().stream().reduce(0.0, Math::max)
        && fisheries.stream().allMatch(fleet -> signs(fleet).first() >= catches(fleet).firstKey());
  }

  /** Returns the key {@code first_year}, if there are observations before the first catch. */
  List<String> lines() {
    if (firstYear > observed.first()) {
      return List.of(
          warning(
              "first_year: " + firstYear,
              "catches are missing %s, so the model starts after that and leaves out the earlier data. To keep them, remove first_year and add their catches, which are 0 if there was no fishing"
                  .formatted(during(span(observed.first(), firstYear - 1)))));
    }
    return total.isEmpty() || total.firstKey() == firstYear || !beginsUnfished()
        ? List.of()
        : List.of(
            guess(
                "first_year: " + firstYear,
                "the first catches are small, so there is taken to be no fishing %s. If there was, make this %d"
                    .formatted(during(span(firstYear, total.firstKey() - 1)), total.firstKey())));
  }

  /**
   * Returns a year that stands for a fleet's fishing, if it is the largest: that of its highest
   * catch in the middle third of its years, which peels and later starts are likely to keep.
   */
  Optional<Integer> usualYear(Records fleet) {
    Records largest =
        fisheries.stream()
            .max(
                Comparator.comparingDouble(
                    each -> catches(each).values().stream().reduce(0.0, Double::sum)))
            .orElseThrow();
    List<Map.Entry<Integer, Double>> fished =
        catches(fleet).entrySet().stream()
            .filter(each -> each.getValue() > 0 && each.getKey() >= firstYear)
            .toList();
    return fished.subList(fished.size() / 3, (2 * fished.size() + 2) / 3).stream()
        .filter(each -> largest.name().equals(fleet.name()))
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  /**
   * Returns the largest fleet's first F, as its usual F in the proportion of those years' catches.
   */
  Optional<Double> firstF(Records fleet, double usualF) {
    NavigableMap<Integer, Double> catches = catches(fleet);
    double first =
        catches.tailMap(firstYear).values().stream()
            .filter(each -> each > 0)
            .findFirst()
            .orElse(Double.MAX_VALUE);
    return usualYear(fleet)
        .map(year -> usualF * Math.min(1, first / catches.getOrDefault(year, first)));
  }

  /**
   * What a fishery's years without a catch are taken for.
   *
   * @param ofFleet lines of the fleet
   * @param ofFishing lines of its key {@code fishing}
   * @param someUnknown whether the model must estimate a catch
   */
  record Gaps(List<String> ofFleet, List<String> ofFishing, boolean someUnknown) {
    Gaps(List<String> ofFleet, List<String> ofFishing) {
      this(ofFleet, ofFishing, false);
    }
  }

  Gaps gaps(Records fleet, boolean byEffort) {
    NavigableSet<Integer> known = byEffort ? known(fleet) : new TreeSet<>(catches(fleet).keySet());
    List<Integer> absent =
        span(firstYear, observed.last()).stream().filter(year -> !known.contains(year)).toList();
    if (absent.isEmpty() || known.last() < firstYear) {
      return new Gaps(List.of(), List.of());
    }
    List<Integer> fished = seemFished(fleet, known, absent);
    if (byEffort) {
      String why =
          "%s has neither catch nor effort %s. Give a catch of 0 if it did not fish, and otherwise"
              + " its effort";
      boolean warns = !fished.isEmpty() || matters(fleet, absent);
      return new Gaps(
          List.of(guess("", why.formatted(fleet.key(), during(absent)), warns)), List.of());
    }
    NavigableSet<Integer> years = new TreeSet<>(known);
    years.addAll(fished);
    years.headSet(firstYear).clear();
    List<Integer> inside =
        absent.stream().filter(year -> year >= years.first() && year <= years.last()).toList();
    String idle = "%s has no catch %s, and is taken not to have fished then. If it did, %s";
    if (fished.isEmpty()) {
      String other =
          "set missing_catch to fished, and give the fleet years: [%d, %d]"
              .formatted(firstYear, observed.last());
      return new Gaps(
          List.of(),
          List.of(
              guess(
                  "missing_catch: closed",
                  idle.formatted(fleet.key(), during(absent), other),
                  matters(fleet, absent))));
    }
    List<Integer> outside = absent.stream().filter(year -> !inside.contains(year)).toList();
    String line = "years: [%d, %d]".formatted(years.first(), years.last());
    String unknown =
        "the catch %s is taken to be unknown. If there was no fishing, give catches of 0, or make"
            + " this closed";
    List<String> ofFishing = new ArrayList<>();
    ofFishing.add(guess("missing_catch: fished", unknown.formatted(during(fished))));
    List<Integer> closed = inside.stream().filter(year -> !fished.contains(year)).toList();
    if (!closed.isEmpty()) {
      String why = idle.formatted(fleet.key(), during(closed), "remove closed_years");
      ofFishing.add(guess("closed_years: " + closed, why, matters(fleet, closed)));
    }
    return new Gaps(
        List.of(
            outside.isEmpty()
                ? line
                : guess(
                    line,
                    idle.formatted(fleet.key(), during(outside), "widen its years"),
                    matters(fleet, outside))),
        ofFishing,
        true);
  }

  /**
   * Returns the years without a catch in which a fleet probably fished. They are those that its
   * other data reach; gaps that are lone, or in a table that marks closures with 0; and a last year
   * for which no fleet's landings are in yet.
   */
  private List<Integer> seemFished(
      Records fleet, NavigableSet<Integer> known, List<Integer> absent) {
    NavigableSet<Integer> signs = signs(fleet);
    NavigableMap<Integer, Double> catches = catches(fleet);
    List<Integer> between =
        absent.stream().filter(year -> year > known.first() && year < known.last()).toList();
    boolean gapsAreUnknown =
        between.stream().noneMatch(year -> between.contains(year + 1))
            || catches.containsValue(0.0);
    boolean awaited =
        known.last() == observed.last() - 1
            && total.lastKey() < observed.last()
            && catches.lastEntry().getValue() > 0;
    return absent.stream()
        .filter(
            year ->
                year < known.first()
                    ? signs.floor(year) != null
                    : year > known.last()
                        ? awaited || signs.ceiling(year) != null
                        : gapsAreUnknown
                            || !signs
                                .subSet(known.floor(year), false, known.ceiling(year), false)
                                .isEmpty())
        .toList();
  }

  /** Returns whether a fleet stops or starts abruptly, next to some years without its catch. */
  private boolean matters(Records fleet, List<Integer> idle) {
    double largest = total.values().stream().reduce(0.0, Math::max);
    return catches(fleet).entrySet().stream()
        .filter(each -> isMaterial(fleet, each.getKey()))
        .anyMatch(
            each ->
                idle.contains(each.getKey() + 1)
                    || (idle.contains(each.getKey() - 1)
                        && each.getValue() > SMALL_START * largest));
  }

  private boolean isMaterial(Records fleet, int year) {
    return catches(fleet).getOrDefault(year, 0.0) > MATERIAL * total.getOrDefault(year, 0.0);
  }

  private NavigableMap<Integer, Double> catches(Records fleet) {
    NavigableMap<Integer, Double> catches = fleet.byYear(TableLayout.CATCH);
    double factor = units.toWeight(fleet);
    catches.replaceAll((year, amount) -> amount * factor);
    return catches;
  }

  /** Returns the years with a catch or an effort. */
  private static NavigableSet<Integer> known(Records fleet) {
    NavigableSet<Integer> years = new TreeSet<>(fleet.byYear(TableLayout.CATCH).keySet());
    years.addAll(fleet.byYear(TableLayout.EFFORT).keySet());
    return years;
  }

  /** Returns the years in which a fleet seems to have fished, whatever it caught. */
  private static NavigableSet<Integer> signs(Records fleet) {
    NavigableSet<Integer> years = new TreeSet<>();
    fleet.listed(TableLayout.CATCH).rows().forEach(row -> years.add(row.year()));
    for (TableLayout layout :
        List.of(
            TableLayout.EFFORT, TableLayout.INDEX, TableLayout.AGE_COMP, TableLayout.LENGTH_COMP)) {
      fleet
          .byYear(layout)
          .forEach(
              (year, amount) -> {
                if (amount > 0) {
                  years.add(year);
                }
              });
    }
    return years;
  }

  private static List<Integer> span(int first, int last) {
    return IntStream.rangeClosed(first, last).boxed().toList();
  }
}
