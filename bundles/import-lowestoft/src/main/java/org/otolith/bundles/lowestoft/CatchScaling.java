package org.otolith.bundles.lowestoft;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.otolith.api.importing.ModelText;
import org.otolith.api.input.InputException;

/**
 * The factors by which the catches of some years were misreported, with a key for each year and
 * age.
 */
final class CatchScaling {
  private static final String YEARS = "keyScaledYears";
  private static final String KEYS = "keyParScaledYA";

  private final Configuration configuration;

  /** By year, the key of each age. */
  private final NavigableMap<Integer, List<Integer>> keys = new TreeMap<>();

  /** The first age of each run of ages that have the same keys. */
  private final List<Integer> groups = new ArrayList<>();

  CatchScaling(Configuration configuration) {
    this.configuration = configuration;
    ConfigFile file = configuration.file();
    List<Double> years = file.numbers(YEARS);
    List<List<Integer>> rows = file.rows(KEYS);
    Span ages = configuration.stock().ages();
    for (int i = 0; i < years.size(); i++) {
      if (i >= rows.size()
          || rows.get(i).size() < ages.count()
          || !configuration.stock().years().contains(years.get(i).intValue())) {
        throw new InputException(
            file.place(YEARS),
            "each of $"
                + YEARS
                + " must be a year of the data, with a row of $"
                + KEYS
                + " that has a key for each age");
      }
      keys.put(years.get(i).intValue(), rows.get(i));
    }
    for (int age : ages.values()) {
      if (groups.isEmpty()
          || keys.keySet().stream().anyMatch(year -> key(year, age) != key(year, age - 1))) {
        groups.add(age);
      }
    }
  }

  /** Returns the {@code scale} of a fleet's catch, if any year has one. */
  Optional<String> yaml() {
    if (keys.isEmpty()) {
      return Optional.empty();
    }
    StringJoiner byAge = new StringJoiner(", ", "{", "}");
    groups.forEach(
        age -> byAge.add(age + ": " + ModelText.mapping("value", 1, "for", exceptions(age))));
    boolean alike = groups.size() == 1;
    return Optional.of(
        ModelText.mapping(
            "value",
            alike ? 1 : null,
            "groups",
            alike ? null : groups,
            "varies",
            ModelText.mapping("type", "yearly", "from", keys.firstKey(), "to", keys.lastKey()),
            "for",
            alike ? exceptions(groups.get(0)) : byAge));
  }

  /**
   * Returns the years whose factor needs a word, as where there is none or it is shared; or null.
   */
  private @Nullable String exceptions(int age) {
    StringJoiner all = new StringJoiner(", ", "{", "}").setEmptyValue("");
    for (int year = keys.firstKey(); year <= keys.lastKey(); year++) {
      int key = key(year, age);
      if (key < 0 || configuration.catchFleets() > 1 || uses(key) > 1) {
        all.add(year + ": " + (key < 0 ? "1" : "{shared: catch_scale_" + key + "}"));
      } else if (groups.size() > 1) {
        // A group's own value would hold for its years too.
        all.add(year + ": estimate");
      }
    }
    return all.length() == 0 ? null : all.toString();
  }

  private long uses(int key) {
    return keys.keySet().stream()
        .flatMap(year -> groups.stream().filter(age -> key(year, age) == key))
        .count();
  }

  private int key(int year, int age) {
    List<Integer> row = keys.get(year);
    return row == null ? -1 : row.get(age - configuration.stock().ages().first());
  }
}
