package org.otolith.bundles.lowestoft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Settings;

/** What sets the spread of single observations: the rows of weights.csv, and keyXtraSd. */
final class CellSpreads {
  static final String FILE = "weights.csv";
  static final String SD = "known_sd";
  static final String PRECISION = "precision";
  static final String FACTOR = "sd_factor";

  /** By the fleet's name, the year and the age, which is -1 for an index without ages. */
  private final Map<List<Object>, Map.Entry<String, Object>> cells = new HashMap<>();

  private final Configuration configuration;

  CellSpreads(Configuration configuration, Optional<Path> weights, Settings options) {
    this.configuration = configuration;
    for (List<Integer> row : configuration.file().rows("keyXtraSd")) {
      if (row.size() != 4 || !isFleet(row.get(0))) {
        throw new InputException(
            configuration.file().place("keyXtraSd"),
            "each row of $keyXtraSd is a fleet, counted from 1, a year, an age and a key");
      }
      put(row.get(0) - 1, row.get(1), row.get(2), FACTOR, "extra_" + row.get(3));
    }
    weights.ifPresent(
        file -> read(options.numberTable(file, List.of("fleet", "year", "age", "weight"))));
  }

  /** Returns a table of catches or index values, with a column for each of these that it has. */
  Table addedTo(Table table) {
    Set<String> columns = new LinkedHashSet<>(table.columns());
    List<Row> rows = new ArrayList<>();
    for (Row row : table.rows()) {
      Map.Entry<String, Object> cell =
          cells.get(List.of(row.text("fleet"), row.year(), (int) row.number("age", -1)));
      rows.add(cell == null ? row : row.with(cell.getKey(), cell.getValue()));
      columns.addAll(cell == null ? List.of() : List.of(cell.getKey()));
    }
    return new Table(table.name(), List.copyOf(columns), rows);
  }

  private void read(List<Row> weights) {
    for (Row row : weights) {
      double weight = row.number("weight", Double.NaN);
      if (!isFleet((int) row.number("fleet")) || weight <= 0) {
        throw new InputException(
            row.location(),
            "this needs one of the stock's fleets, counted from 1, and a weight above 0");
      }
      int fleet = (int) row.number("fleet") - 1;
      boolean variance = configuration.weightsAreVariances(fleet);
      if (weight > 0) {
        put(
            fleet,
            row.year(),
            (int) row.number("age", -1),
            variance ? SD : PRECISION,
            variance ? Math.sqrt(weight) : weight);
      }
    }
  }

  private boolean isFleet(int counted) {
    return counted >= 1 && counted <= configuration.fleets();
  }

  private void put(int fleet, int year, int age, String column, Object value) {
    boolean byAge = configuration.isCatch(fleet) || configuration.survey(fleet).hasAges();
    cells.put(
        List.of(configuration.fleetName(fleet), year, byAge ? age : -1), Map.entry(column, value));
  }
}
