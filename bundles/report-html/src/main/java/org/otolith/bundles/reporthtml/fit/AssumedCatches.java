package org.otolith.bundles.reporthtml.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.otolith.api.data.Cell;
import org.otolith.api.model.Quantity;
import org.otolith.api.report.Layer;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.FitResult;

/** Marks the years in which a figure rests on a catch that was assumed rather than observed. */
final class AssumedCatches {
  static final String CAPTION = " In shaded years a catch is assumed, not observed.";

  private static final Set<String> FOLLOW_THE_CATCH =
      Set.of(Quantity.FBAR, Quantity.EXPLOITATION_RATE, "yield", "mean_z");

  private AssumedCatches() {}

  /** Returns the years in which a quantity of the whole stock follows from an assumed catch. */
  static NavigableSet<Integer> behind(Quantity quantity, FitResult fit) {
    return FOLLOW_THE_CATCH.contains(quantity.id()) ? fit.yearsOfAssumedCatch() : new TreeSet<>();
  }

  /** Returns the years of a fleet's assumed catches, bar those of 0 that earn no warning. */
  static NavigableSet<Integer> of(String fleet, FitResult fit) {
    NavigableSet<Integer> years = new TreeSet<>();
    for (Assumption each : fit.assumptions()) {
      for (Cell cell : each.standsForCatch() && each.material() ? each.cells() : List.<Cell>of()) {
        Integer year = cell.year();
        if (year != null && fleet.equals(cell.fleet())) {
          years.add(year);
        }
      }
    }
    return years;
  }

  /** Returns a band over each run of years. */
  static Layer[] bands(NavigableSet<Integer> years) {
    List<Layer> bands = new ArrayList<>();
    for (int first : years) {
      if (!years.contains(first - 1)) {
        int last = first;
        while (years.contains(last + 1)) {
          last++;
        }
        bands.add(Layer.verticalBand(first - 0.5, last + 0.5));
      }
    }
    return bands.toArray(Layer[]::new);
  }
}
