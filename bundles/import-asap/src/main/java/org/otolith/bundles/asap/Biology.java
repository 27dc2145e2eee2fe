package org.otolith.bundles.asap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.input.Location;

/** The biology table, which gains columns as the model file calls for them. */
final class Biology {
  /** A column's value in a year, counted from 0, at an age. */
  interface Values {
    double at(int y, int age);
  }

  private final AsapFile file;
  private final Map<String, Values> columns = new LinkedHashMap<>();
  private final Map<Integer, String> columnOfMatrix = new HashMap<>();

  Biology(AsapFile file) {
    this.file = file;
    addWeights("weight", file.stockWeights);
    addWeights("catch_weight", file.catchWeights);
    addWeights("spawning_weight", file.spawningWeights);
    // Maturity above 1 is a way to scale spawning output.
    if (file.givesFecundity
        || Stream.of(file.maturity).flatMapToDouble(Arrays::stream).anyMatch(share -> share > 1)) {
      add("fecundity", file::fecundity);
    } else {
      add("maturity", (y, age) -> file.maturity[y][age - 1]);
    }
    add("m", (y, age) -> file.mortality[y][age - 1]);
  }

  /** Adds a column, and returns its name. */
  String add(String name, Values values) {
    String column = name.toLowerCase(Locale.ROOT).replace('-', '_');
    columns.put(column, values);
    return column;
  }

  /** Returns the column of a weight matrix. */
  String weights(int matrix) {
    if (!columnOfMatrix.containsKey(matrix)) {
      addWeights("weight_" + matrix, matrix);
    }
    return matrix == file.catchWeights
        ? "catch_weight"
        : Objects.requireNonNull(columnOfMatrix.get(matrix));
  }

  /**
   * Returns a column of a fleet's weights, which are 0 at the ages that its totals do not count.
   */
  String weights(int matrix, String fleet, Ages counted) {
    return counted.equals(file.ages)
        ? weights(matrix)
        : add(
            fleet + "_counted_weight",
            (y, age) -> counted.contains(age) ? weight(matrix, y, age) : 0);
  }

  /** Returns the unfished spawners per recruit, on the biology of a year counted from 0. */
  double spawnersPerRecruit(int y) {
    double alive = 1;
    double spawners = 0;
    for (int age : file.ages.values()) {
      double m = file.mortality[y][age - 1];
      double numbers = age == file.ages.last() ? alive / -Math.expm1(-m) : alive;
      spawners += numbers * Math.exp(-file.spawningTime * m) * file.fecundity(y, age);
      alive *= Math.exp(-m);
    }
    return spawners;
  }

  Table table() {
    List<Row> rows = new ArrayList<>();
    for (int y = 0; y < file.years.count(); y++) {
      for (int age : file.ages.values()) {
        Map<String, Number> cells =
            new HashMap<>(Map.of("year", file.years.first() + y, "age", age));
        for (Map.Entry<String, Values> column : columns.entrySet()) {
          double value = column.getValue().at(y, age);
          cells.put(column.getKey(), value >= 0 ? value : Double.NaN);
        }
        rows.add(new Row(cells, Location.NONE));
      }
    }
    return new Table(
        "biology",
        Stream.concat(Stream.of("year", "age"), columns.keySet().stream()).toList(),
        rows);
  }

  private void addWeights(String column, int matrix) {
    add(column, (y, age) -> weight(matrix, y, age));
    columnOfMatrix.putIfAbsent(matrix, column);
  }

  private double weight(int matrix, int y, int age) {
    return file.weights.get(matrix - 1)[y][age - 1];
  }
}
