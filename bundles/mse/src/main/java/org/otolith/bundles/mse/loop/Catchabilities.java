package org.otolith.bundles.mse.loop;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Cell;
import org.otolith.api.model.Quantity;
import org.otolith.api.result.Estimate;
import org.otolith.api.run.Evaluation;

/** The catchabilities that a model reports: of each fleet's effort, and of its index. */
final class Catchabilities {
  static final String OF_EFFORT = Quantity.CATCHABILITY;
  static final String OF_INDEX = "index_catchability";

  private record Key(String kind, @Nullable String fleet, @Nullable String sex) {}

  /** By year, and then by the first bin of each group. */
  private final Map<Key, NavigableMap<Integer, NavigableMap<Double, Double>>> values =
      new HashMap<>();

  Catchabilities(Evaluation model) {
    for (Estimate estimate : model.estimates()) {
      String kind = estimate.quantity().id();
      Cell cell = estimate.cell();
      if (kind.equals(OF_EFFORT) || kind.equals(OF_INDEX)) {
        values
            .computeIfAbsent(new Key(kind, cell.fleet(), cell.sex()), key -> new TreeMap<>())
            .computeIfAbsent(Objects.requireNonNullElse(cell.year(), 0), year -> new TreeMap<>())
            .put(Objects.requireNonNullElse(cell.bin(), 0.0), estimate.value());
      }
    }
  }

  /** Returns whether any of them has a value for each year. */
  boolean vary() {
    return values.values().stream().anyMatch(years -> years.size() > 1);
  }

  /** Returns one, or 1 if the model has none. A year without a value has the one before it. */
  double at(String kind, String fleet, int year, @Nullable String sex, double bin) {
    NavigableMap<Integer, NavigableMap<Double, Double>> years =
        values.getOrDefault(new Key(kind, fleet, sex), values.get(new Key(kind, fleet, null)));
    return years == null ? 1 : latest(latest(years, year), bin);
  }

  private static <K, V> V latest(NavigableMap<K, V> map, K key) {
    return Objects.requireNonNullElse(map.floorEntry(key), map.firstEntry()).getValue();
  }
}
