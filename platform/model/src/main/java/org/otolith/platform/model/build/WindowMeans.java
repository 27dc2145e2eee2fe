package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Years;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.model.Quantity;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.platform.model.build.Ledger.Derived;

/**
 * Means of derived quantities over windows of years and bins. Each is a derived quantity itself, so
 * its standard error allows for the covariance of its cells.
 */
public final class WindowMeans {
  public static final Option OPTION =
      Option.mapOf(
          Option.group(
              "means",
              "Means of estimates over a window of years, each under a name of your own.",
              Option.text("quantity", "What to average, as estimates.csv names it.").required(),
              Option.listOf(
                  Option.integer("years", "The first and last year; by default all years.")),
              Option.integer("last", "How many of the model's last years, in place of years.")
                  .atLeast(1),
              Option.listOf(
                  Option.number("bins", "The first and last age or length; by default all.")),
              Option.text("fleet", "The fleet, for a quantity that each fleet has."),
              Option.text("sex", "The sex; by default both.")));

  private final Ledger ledger;
  private final String name;
  private final Settings settings;
  private final List<String> scope = new ArrayList<>();
  private List<Derived> cells;

  private WindowMeans(Ledger ledger, String name, Settings settings, List<Derived> all) {
    this.ledger = ledger;
    this.name = name;
    this.settings = settings;
    cells = all;
  }

  /** Adds the means that the model file asks for to what a build has reported. */
  static void report(Ledger ledger) {
    Settings file = ledger.blueprint.settings();
    if (!file.has(OPTION.name())) {
      return;
    }
    Settings means = file.child(OPTION.name());
    List<Derived> all = List.copyOf(ledger.derived());
    for (String name : means.keys()) {
      try {
        new WindowMeans(ledger, name, means.child(name), all).report();
      } catch (InputException e) {
        ledger.problems.addAll(e.problems());
      }
    }
  }

  private void report() {
    Set<String> ids = new TreeSet<>();
    cells.forEach(each -> ids.add(each.quantity().id()));
    String id = settings.text("quantity");
    if (ids.contains(name)) {
      throw new InputException(
          settings.location(), settings.path() + " needs another name, as a quantity has this one");
    } else if (!ids.contains(id)) {
      throw refusal("quantity", "is '" + id + "', but the model has " + String.join(", ", ids));
    }
    cells = cells.stream().filter(each -> each.quantity().id().equals(id)).toList();
    narrow("fleet", Cell::fleet);
    Set<String> fleets = distinct(Cell::fleet);
    if (fleets.size() > 1) {
      throw refusal("fleet", "is needed, to choose among " + String.join(", ", fleets));
    }
    narrow("sex", Cell::sex);
    narrowBins();
    Quantity of = cells.get(0).quantity();
    if (narrowYears()) {
      // In order of year, the running sum is all that a stage of the Laplace approximation gains.
      Real[] values =
          cells.stream()
              .sorted(
                  Comparator.comparing(each -> Objects.requireNonNullElse(each.cell().year(), 0)))
              .map(Derived::value)
              .toArray(Real[]::new);
      String label = of.label() + ", averaged over " + String.join(", ", scope);
      Quantity mean = new Quantity(name, label, of.unit(), of.scale());
      ledger.derived().add(new Derived(mean, Cell.ALL, Real.sum(values).dividedBy(values.length)));
    }
  }

  /** Keeps the fleet or sex that a key names; without the key, the total if there is one. */
  private void narrow(String key, Function<Cell, @Nullable String> part) {
    Set<String> known = distinct(part);
    if (settings.has(key)) {
      String wanted = settings.text(key);
      if (!keep(cell -> wanted.equalsIgnoreCase(part.apply(cell)))) {
        String has =
            known.isEmpty() ? "does not differ by " + key : "is of " + String.join(", ", known);
        throw refusal(key, "is '" + wanted + "', but " + settings.text("quantity") + " " + has);
      }
      scope.add(wanted);
    } else if (!keep(cell -> part.apply(cell) == null)) {
      scope.add(String.join(" and ", known));
    }
  }

  private void narrowBins() {
    if (!settings.has("bins") && keep(cell -> cell.bin() == null)) {
      return;
    }
    NavigableSet<Double> bins = distinct(Cell::bin);
    if (bins.isEmpty()) {
      throw refusal(
          "bins", "does not apply: " + settings.text("quantity") + " is not by age or length");
    }
    List<Double> range = settings.has("bins") ? range("bins") : List.of(bins.first(), bins.last());
    if (!bins.containsAll(range)) {
      String known = bins.stream().map(Row::format).collect(Collectors.joining(", "));
      throw refusal("bins", "must begin and end with one of " + known);
    }
    keep(cell -> cell.bin() != null && cell.bin() >= range.get(0) && cell.bin() <= range.get(1));
    String type = ledger.blueprint.settings().child("population").text("type");
    String word = type.startsWith("age") ? "ages " : type.startsWith("size") ? "lengths " : "bins ";
    scope.add(word + span(range.get(0), range.get(1)));
  }

  /**
   * Returns whether the window holds anything. One that the model's years cut short is no error,
   * since a retrospective peel does that.
   */
  private boolean narrowYears() {
    Years window = window();
    String asked = span(window.first(), window.last());
    if (distinct(Cell::year).isEmpty()) {
      scope.add(asked);
      return true;
    }
    if (!keep(cell -> cell.year() != null && window.contains(cell.year()))) {
      ledger.warn(
          settings.location(),
          settings.path()
              + " is left out: "
              + settings.text("quantity")
              + " has no value in "
              + asked);
      return false;
    }
    NavigableSet<Integer> years = distinct(Cell::year);
    boolean whole = years.size() == window.count();
    scope.add(whole ? asked : years.size() + " years of " + span(years.first(), years.last()));
    if (!whole && (settings.has("years") || settings.has("last"))) {
      ledger.warn(
          settings.location(),
          "%s is of the %d of the years %s in which %s has a value"
              .formatted(settings.path(), years.size(), asked, settings.text("quantity")));
    }
    return true;
  }

  private Years window() {
    Years all = ledger.blueprint.years();
    if (settings.has("years") && settings.has("last")) {
      throw refusal("last", "takes the place of years; give one of them");
    } else if (settings.has("years")) {
      List<Double> range = range("years");
      return new Years(range.get(0).intValue(), range.get(1).intValue());
    }
    return settings.has("last")
        ? new Years(all.last() - settings.integer("last") + 1, all.last())
        : all;
  }

  private List<Double> range(String key) {
    List<Double> range = settings.numbers(key);
    if (range.size() != 2 || range.get(0) > range.get(1)) {
      throw refusal(key, "must be [first, last]");
    }
    return range;
  }

  /** Keeps the cells that pass a test, unless none does, and returns whether any did. */
  private boolean keep(Predicate<Cell> test) {
    List<Derived> kept = cells.stream().filter(each -> test.test(each.cell())).toList();
    cells = kept.isEmpty() ? cells : kept;
    return !kept.isEmpty();
  }

  private <T extends Comparable<T>> NavigableSet<T> distinct(Function<Cell, @Nullable T> part) {
    NavigableSet<T> values = new TreeSet<>();
    for (Derived each : cells) {
      T value = part.apply(each.cell());
      if (value != null) {
        values.add(value);
      }
    }
    return values;
  }

  private static String span(double first, double last) {
    return Row.format(first) + (first == last ? "" : " to " + Row.format(last));
  }

  private InputException refusal(String key, String cause) {
    return new InputException(settings.location(key), settings.path(key) + " " + cause);
  }
}
