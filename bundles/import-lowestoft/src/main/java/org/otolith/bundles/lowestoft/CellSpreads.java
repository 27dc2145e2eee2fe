package org.otolith.bundles.lowestoft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.TextFile;

/** What sets the spread of single observations: the rows of weights.csv, and keyXtraSd. */
final class CellSpreads {
  static final String FILE = "weights.csv";
  static final String SD = "known_sd";
  static final String PRECISION = "precision";
  static final String FACTOR = "sd_factor";

  private static final int MEGABYTES = 20;

  /** By the fleet's name, the year and the age, which is -1 for an index without ages. */
  private final Map<List<Object>, Map.Entry<String, Object>> cells = new HashMap<>();

  private final Configuration configuration;

  CellSpreads(Configuration configuration, Optional<Path> weights) {
    this.configuration = configuration;
    for (List<Integer> row : configuration.file().rows("keyXtraSd")) {
      if (row.size() != 4 || !isFleet(row.get(0))) {
        throw new InputException(
            configuration.file().place("keyXtraSd"),
            "each row of $keyXtraSd is a fleet, counted from 1, a year, an age and a key");
      }
      put(row.get(0) - 1, row.get(1), row.get(2), FACTOR, "extra_" + row.get(3));
    }
    weights.ifPresent(this::read);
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

  private void read(Path file) {
    List<String> lines =
        TextFile.read(file, MEGABYTES)
            .text()
            .lines()
            .map(line -> line.replace("\"", "").strip())
            .toList();
    if (lines.isEmpty()
        || !lines.get(0).replace(" ", "").equalsIgnoreCase("fleet,year,age,weight")) {
      throw new InputException(
          new Location(file.toString(), 1),
          "the columns must be fleet,year,age,weight, with the fleets counted from 1 as SAM counts"
              + " them");
    }
    for (int i = 1; i < lines.size(); i++) {
      if (lines.get(i).isEmpty() || lines.get(i).endsWith(",NA")) {
        continue;
      }
      double[] row = numbers(lines.get(i));
      if (row.length != 4 || !isFleet((int) row[0]) || !(row[3] > 0 && Double.isFinite(row[3]))) {
        throw new InputException(
            new Location(file.toString(), i + 1),
            "this needs one of the stock's fleets, counted from 1, a year, an age and a weight"
                + " above 0");
      }
      int fleet = (int) row[0] - 1;
      boolean variance = configuration.weightsAreVariances(fleet);
      put(
          fleet,
          (int) row[1],
          (int) row[2],
          variance ? SD : PRECISION,
          variance ? Math.sqrt(row[3]) : row[3]);
    }
  }

  private static double[] numbers(String line) {
    try {
      return Stream.of(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    } catch (NumberFormatException notNumbers) {
      return new double[0];
    }
  }

  private boolean isFleet(int counted) {
    return counted >= 1 && counted <= 1 + configuration.stock().surveys().size();
  }

  private void put(int fleet, int year, int age, String column, Object value) {
    boolean byAge = fleet == 0 || configuration.stock().surveys().get(fleet - 1).hasAges();
    cells.put(
        List.of(configuration.fleetName(fleet), year, byAge ? age : -1), Map.entry(column, value));
  }
}
