package org.otolith.bundles.reporthtml.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Cell;
import org.otolith.api.model.Quantity;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.result.Estimate;

/** Recruits against the spawners that produced them, which are both under the recruits' year. */
final class StockRecruit {
  static final String SPAWNERS = "parent_spawners";
  static final String EXPECTED = "expected_recruitment";

  private StockRecruit() {}

  /** Returns the figure, if the stock's totals hold spawners and recruits. */
  static @Nullable Figure figure(List<List<Estimate>> totals) {
    Map<String, Map<Integer, Estimate>> byId = new HashMap<>();
    for (List<Estimate> years : totals) {
      Map<Integer, Estimate> byYear = new HashMap<>();
      for (Estimate estimate : years) {
        byYear.put(estimate.cell().year(), estimate);
      }
      byId.put(years.get(0).quantity().id(), byYear);
    }
    Points pairs = new Points();
    Figure.Builder figure =
        Figure.builder("stock-recruit", "Recruits against the spawners that produced them.");
    for (Estimate spawners : byId.getOrDefault(SPAWNERS, Map.of()).values()) {
      Integer year = spawners.cell().year();
      Estimate recruits = byId.getOrDefault(Quantity.RECRUITMENT, Map.of()).get(year);
      Estimate expected = byId.getOrDefault(EXPECTED, Map.of()).get(year);
      if (recruits != null && year != null) {
        // The spawners stand in for a bin, so that the curve comes out in their order.
        double curve = expected == null ? Double.NaN : expected.value();
        pairs.add(Cell.ALL.withBin(spawners.value()), recruits.value(), curve, year);
        figure.x(Quantities.axis(spawners.quantity())).y(Quantities.axis(recruits.quantity()));
      }
    }
    if (pairs.size() == 0) {
      return null;
    }
    List<String> years = new ArrayList<>();
    for (double year : pairs.column(2)) {
      years.add(Integer.toString((int) year));
    }
    figure.add(Layer.points(pairs.bins(), pairs.column(0)).labelled(years).named("Estimated"));
    if (pairs.has(1)) {
      figure.add(Layer.line(pairs.bins(), pairs.column(1)).named("Expected"));
    }
    return figure.build();
  }
}
