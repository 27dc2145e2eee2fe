package org.otolith.bundles.study.scores;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.otolith.api.data.Cell;
import org.otolith.api.result.Estimate;

/** Picks out the quantities that have one value for the whole stock in each year. */
public final class Totals {
  private Totals() {}

  public static Map<String, NavigableMap<Integer, Double>> of(List<Estimate> estimates) {
    Map<String, NavigableMap<Integer, Double>> totals = new LinkedHashMap<>();
    for (Estimate estimate : estimates) {
      Integer year = estimate.cell().year();
      if (year != null && estimate.cell().equals(Cell.ofYear(year))) {
        totals
            .computeIfAbsent(estimate.quantity().id(), id -> new TreeMap<>())
            .put(year, estimate.value());
      }
    }
    return totals;
  }
}
