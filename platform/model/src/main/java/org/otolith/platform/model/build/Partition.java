package org.otolith.platform.model.build;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Row;
import org.otolith.api.model.Domain;
import org.otolith.api.plugin.Settings;

/** How a parameter's settings split its domain into sexes and groups of bins. */
final class Partition {
  /** Empty if the sexes share their values. */
  final List<String> sexes;

  /** The first bin of each group; empty if all bins share their values. */
  final List<Double> groups;

  /** Empty unless it varies. */
  final List<Integer> years;

  /** What {@code for} may call a group, even one that holds no bin. */
  final Set<String> groupNames = new LinkedHashSet<>();

  private final Ledger ledger;
  private final Field.Request request;

  Partition(Ledger ledger, Field.Request request) {
    this.ledger = ledger;
    this.request = request;
    Layers layers = request.layers();
    Domain domain = request.domain();
    List<String> named =
        layers.inherited("for").isPresent()
            ? layers.inherited("for").get().child("for").keys()
            : List.of();
    boolean bySex = layers.flag("by_sex") || !Collections.disjoint(named, domain.sexes());
    sexes =
        bySex
            ? allowed(domain.sexes(), "by_sex", "sex")
            : unasked(Domain.Axis.SEX, "by_sex", domain.sexes());
    years =
        layers.inherited("varies").isPresent()
            ? allowed(domain.years(), "varies", "year")
            : unasked(Domain.Axis.YEAR, "varies", domain.years());
    if (layers.inherited("groups").isPresent()) {
      groups =
          groups(
              layers.inherited("groups").get(), allowed(domain.bins(), "groups", "age or length"));
    } else {
      groups =
          layers.flag("by_bin")
              ? allowed(domain.bins(), "by_bin", "age or length")
              : unasked(Domain.Axis.BIN, "by_bin", domain.bins());
    }
    layers
        .inherited("groups")
        .map(owner -> owner.numbers("groups"))
        .orElse(groups)
        .forEach(group -> groupNames.add(Row.format(group)));
    checkNames(layers);
  }

  /** Returns the index of the last entry that is at most a value, or else 0. */
  static int floor(List<? extends Number> ascending, @Nullable Number value) {
    int low = 0;
    int high = value == null ? 0 : ascending.size() - 1;
    while (value != null && low < high) {
      int middle = (low + high + 1) >>> 1;
      if (ascending.get(middle).doubleValue() <= value.doubleValue()) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /**
   * Returns the values that the plugin has it differ by, unless a key or one plain value says no.
   */
  private <T> List<T> unasked(Domain.Axis axis, String key, List<T> values) {
    Layers layers = request.layers();
    boolean plain =
        layers.own("for").isEmpty()
            && (layers.own("value").isPresent() || layers.own("shared").isPresent());
    return request.apart().contains(axis) && layers.inherited(key).isEmpty() && !plain
        ? values
        : List.of();
  }

  private <T> List<T> allowed(List<T> values, String key, String what) {
    if (values.isEmpty()) {
      ledger.reject(
          request.layers().location(key), request.name() + " cannot differ by " + what + " here");
    }
    return values;
  }

  /** Keeps the groups that hold a bin: a peel or other data may leave some without. */
  private List<Double> groups(Settings settings, List<Double> bins) {
    List<Double> given = settings.numbers("groups");
    if (given.isEmpty() || !given.equals(List.copyOf(new TreeSet<>(given)))) {
      ledger.reject(
          settings.location("groups"),
          "groups must list the first age or length of each group, in rising order");
      return List.of();
    }
    Set<Double> kept = new TreeSet<>();
    for (double bin : bins) {
      kept.add(given.get(floor(given, bin)));
    }
    return List.copyOf(kept);
  }

  private void checkNames(Layers layers) {
    if (layers.inherited("for").isEmpty()) {
      return;
    }
    Set<String> valid = new LinkedHashSet<>(sexes);
    valid.addAll(groupNames);
    Settings names = layers.inherited("for").get().child("for");
    for (String name : names.keys()) {
      boolean year = !years.isEmpty() && name.matches("[0-9]+");
      if (!valid.contains(name) && !year) {
        String choice =
            valid.isEmpty()
                ? "it has none until by_sex, by_bin or groups is set"
                : "it has " + String.join(", ", valid);
        ledger.reject(
            names.location(name),
            "'" + name + "' is no sex or group of " + request.name() + "; " + choice);
      }
      for (String key : List.of("by_sex", "by_bin", "groups", "varies")) {
        if (names.child(name).has(key)) {
          ledger.reject(
              names.child(name).location(key), "'" + key + "' belongs beside 'for', not within it");
        }
      }
    }
  }
}
