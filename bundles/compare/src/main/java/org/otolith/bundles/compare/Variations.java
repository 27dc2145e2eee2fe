package org.otolith.bundles.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;

/**
 * The settings that a sensitivity analysis varies.
 *
 * @param values the YAML values of each dotted key
 */
record Variations(Map<String, List<String>> values) {
  private static final int MOST_CASES = 2000;

  /** Reads KEY=VALUE items, where an item without a key is a further value of the key before. */
  static Variations parse(List<String> items, Location location) {
    Map<String, List<String>> values = new LinkedHashMap<>();
    List<String> current = null;
    for (String item : items) {
      int equals = item.strip().startsWith("{") ? -1 : item.indexOf('=');
      if (equals > 0) {
        current =
            values.computeIfAbsent(item.substring(0, equals).strip(), key -> new ArrayList<>());
      } else if (current == null) {
        throw new InputException(location, "'" + item + "' is not KEY=VALUE,VALUE,...");
      }
      String value = item.substring(equals + 1).strip();
      if (value.isEmpty()) {
        throw new InputException(location, "'" + item + "' has no value");
      }
      if (!current.contains(value)) {
        current.add(value);
      }
    }
    return new Variations(values);
  }

  /** Returns the cases that change one key each. */
  List<Map<String, String>> oneAtATime() {
    List<Map<String, String>> cases = new ArrayList<>();
    values.forEach((key, options) -> options.forEach(value -> cases.add(Map.of(key, value))));
    return cases;
  }

  /** Returns every combination, with the last key changing fastest. */
  List<Map<String, String>> grid(Location location) {
    List<Map<String, String>> cases = List.of(Map.of());
    for (Map.Entry<String, List<String>> key : values.entrySet()) {
      if ((long) cases.size() * key.getValue().size() > MOST_CASES) {
        throw new InputException(
            location, "the grid has more than the limit of " + MOST_CASES + " cases");
      }
      List<Map<String, String>> longer = new ArrayList<>();
      for (Map<String, String> begun : cases) {
        for (String value : key.getValue()) {
          Map<String, String> settings = new LinkedHashMap<>(begun);
          settings.put(key.getKey(), value);
          longer.add(settings);
        }
      }
      cases = longer;
    }
    return cases;
  }
}
