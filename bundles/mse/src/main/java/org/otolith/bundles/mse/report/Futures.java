package org.otolith.bundles.mse.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.data.RowWriter;
import org.otolith.api.input.Location;
import org.otolith.api.run.Run;
import org.otolith.bundles.mse.simulation.Performance;
import org.otolith.bundles.mse.simulation.Statistic;

/** Writes {@code futures.csv}: what each policy gave in each future. */
public final class Futures {
  private Futures() {}

  /**
   * Writes the file row by row, since it may be long.
   *
   * @param simulations the index of each future that was completed
   */
  public static void write(Run run, List<Performance> all, List<Integer> simulations) {
    List<String> columns = new ArrayList<>(List.of("policy", "future"));
    Stream.of(Statistic.values()).map(Statistic::id).forEach(columns::add);
    Map<String, Object> cells = new LinkedHashMap<>();
    Statistic[] statistics = Statistic.values();
    try (RowWriter table = run.openTable("futures", columns)) {
      for (Performance each : all) {
        cells.put("policy", each.policy().id());
        for (int i = 0; i < simulations.size(); i++) {
          cells.put("future", simulations.get(i) + 1);
          for (int s = 0; s < statistics.length; s++) {
            cells.put(columns.get(2 + s), each.inEachFuture(statistics[s])[i]);
          }
          table.write(new Row(cells, Location.NONE));
        }
      }
    }
  }
}
