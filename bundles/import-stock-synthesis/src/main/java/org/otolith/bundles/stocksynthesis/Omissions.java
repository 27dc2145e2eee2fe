package org.otolith.bundles.stocksynthesis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Counts the rows that are left out of a table, by fleet and cause. */
final class Omissions {
  private final Map<List<String>, Integer> counts = new LinkedHashMap<>();

  /** Counts a row if it has a cause to be left out, and returns whether it is kept. */
  boolean keeps(Layout.Fleet fleet, Optional<String> cause) {
    cause.ifPresent(text -> counts.merge(List.of(fleet.name(), text), 1, Integer::sum));
    return cause.isEmpty();
  }

  void note(String what, List<String> notes) {
    counts.forEach(
        (key, count) ->
            notes.add(
                key.get(0) + ": " + rows(count) + " of " + what + " left out: " + key.get(1)));
  }

  /** Returns why Stock Synthesis itself would not fit a row, if it would not. */
  static Optional<String> unfitted(Layout layout, int year, boolean fitted) {
    return when(year < 0 || !fitted, "switched off by a negative year or fleet")
        .or(() -> when(!layout.years().contains(year), "outside the model's years"));
  }

  static Optional<String> when(boolean holds, String cause) {
    return holds ? Optional.of(cause) : Optional.empty();
  }

  static String rows(int count) {
    return count + (count == 1 ? " row" : " rows");
  }
}
