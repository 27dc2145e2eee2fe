package org.otolith.bundles.spatial;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;

/**
 * The tables of a grid's folder, checked.
 *
 * @param substratePreference by age and cell, up to the oldest age that its table has
 * @param portWeights what each port's share of effort is in proportion to
 */
record Inputs(
    Places cells,
    double[] depth,
    double[][] substratePreference,
    Places ports,
    double[] portWeights,
    Biology biology,
    Location location) {
  /** The kernel of movement takes 8 bytes for each pair of cells. */
  private static final int MOST_CELLS = 10_000;

  private static final String LONGITUDE = "longitude";
  private static final String LATITUDE = "latitude";

  /** Reads a folder, or throws an {@link InputException} with the problems of all its tables. */
  static Inputs read(Path folder, BiFunction<Path, TableLayout, Table> reader) {
    List<Problem> problems = new ArrayList<>();
    List<Table> tables = new ArrayList<>();
    for (TableLayout layout :
        List.of(
            TableLayout.of("cells", "longitude latitude", "depth", ""),
            TableLayout.of("ports", "", "population", "longitude latitude"),
            TableLayout.of("biology", "age", "weight", "length fecundity m"),
            TableLayout.of("substrate_preference", "", "preference", "age"))) {
      try {
        Table table = reader.apply(folder.resolve(layout.name() + ".csv"), layout);
        if (table.rows().isEmpty()) {
          problems.add(table.location().problem("the table has no rows"));
        }
        tables.add(table);
      } catch (InputException e) {
        problems.addAll(e.problems());
      }
    }
    InputException.throwIfAny(problems);
    Table cells = tables.get(0);
    Table ports = tables.get(1);
    if (cells.rows().size() > MOST_CELLS) {
      throw new InputException(
          cells.location(), "a grid may have at most " + MOST_CELLS + " cells");
    }
    Inputs inputs =
        new Inputs(
            places(cells, problems),
            amounts(cells, "depth", problems),
            preferences(tables.get(3), cells, problems),
            places(ports, problems),
            someAbove0(ports, "population", problems),
            biology(tables.get(2), problems),
            cells.location());
    InputException.throwIfAny(problems);
    return inputs;
  }

  private static Places places(Table table, List<Problem> problems) {
    return new Places(
        column(table, LONGITUDE, -360, 360, problems), column(table, LATITUDE, -90, 90, problems));
  }

  private static Biology biology(Table table, List<Problem> problems) {
    List<Row> rows = table.rows();
    Row oldest = rows.get(rows.size() - 1);
    if (rows.size() < 2
        || rows.get(0).number("age") != 0
        || oldest.number("age") != rows.size() - 1) {
      problems.add(table.location().problem("it needs a row for every age from 0 to a plus group"));
    }
    String mortality = table.has("natural_mortality") ? "natural_mortality" : "m";
    double[] naturalMortality = amounts(table, mortality, problems);
    if (naturalMortality[rows.size() - 1] == 0) {
      problems.add(oldest.location().problem("the plus group needs a natural mortality above 0"));
    }
    double[] fecundity = someAbove0(table, "fecundity", problems);
    if (fecundity[0] > 0) {
      problems.add(rows.get(0).location().problem("recruits cannot spawn: fecundity must be 0"));
    }
    return new Biology(
        naturalMortality,
        fecundity,
        someAbove0(table, "length", problems),
        someAbove0(table, "weight", problems));
  }

  private static double[][] preferences(Table table, Table cells, List<Problem> problems) {
    double[] ages = column(table, "age", 0, 200, problems);
    double[] values = amounts(table, "preference", problems);
    int before = problems.size();
    List<String> kinds = substrates(table, problems);
    List<String> ofCells = substrates(cells, problems);
    if (problems.size() > before || Arrays.stream(ages).anyMatch(Double::isNaN)) {
      return new double[0][];
    }
    Map<String, Double> known = new HashMap<>();
    for (int i = 0; i < ages.length; i++) {
      if (known.put(ofAge(kinds.get(i), ages[i]), values[i]) != null) {
        String cause = "an earlier row has " + ofAge(kinds.get(i), ages[i]);
        problems.add(table.rows().get(i).location().problem(cause));
      }
    }
    double[][] preference = new double[(int) StatUtils.max(ages) + 1][ofCells.size()];
    Set<String> lacking = new HashSet<>();
    for (int age = 0; age < preference.length; age++) {
      for (int cell = 0; cell < ofCells.size(); cell++) {
        String key = ofAge(ofCells.get(cell), age);
        preference[age][cell] = known.getOrDefault(key, 0.0);
        if (!known.containsKey(key) && lacking.add(ofCells.get(cell))) {
          String cause = table.location().file() + " has no row for " + key;
          problems.add(cells.rows().get(cell).location().problem(cause));
        }
      }
    }
    return preference;
  }

  private static String ofAge(String substrate, double age) {
    return "the substrate '" + substrate + "' at age " + Row.format(age);
  }

  private static List<String> substrates(Table table, List<Problem> problems) {
    List<String> names = new ArrayList<>();
    for (Row row : filled(table, "substrate", problems)) {
      names.add(row.text("substrate").toLowerCase(Locale.ROOT));
    }
    return names;
  }

  private static double[] someAbove0(Table table, String name, List<Problem> problems) {
    double[] values = amounts(table, name, problems);
    if (StatUtils.sum(values) == 0) {
      problems.add(table.location().problem(name + " is 0 in every row"));
    }
    return values;
  }

  private static double[] amounts(Table table, String name, List<Problem> problems) {
    return column(table, name, 0, Double.MAX_VALUE, problems);
  }

  /** Returns a column, with NaN wherever it has a problem. */
  private static double[] column(
      Table table, String name, double lowest, double highest, List<Problem> problems) {
    filled(table, name, problems);
    double[] values = new double[table.rows().size()];
    for (int i = 0; i < values.length; i++) {
      Row row = table.rows().get(i);
      boolean sound =
          row.cells().get(name) instanceof Double value && value >= lowest && value <= highest;
      values[i] = sound ? row.number(name) : Double.NaN;
      if (!sound && row.has(name)) {
        String range =
            highest == Double.MAX_VALUE
                ? "of at least 0"
                : "from " + Row.format(lowest) + " to " + Row.format(highest);
        String cause = name + " must be a number " + range + ", not '" + row.text(name) + "'";
        problems.add(row.location().problem(cause));
      }
    }
    return values;
  }

  /** Returns the rows that have a value in a column; any other is a problem. */
  private static List<Row> filled(Table table, String name, List<Problem> problems) {
    if (!table.has(name)) {
      problems.add(table.location().problem("the table needs the column " + name));
      return List.of();
    }
    for (Row row : table.filter(row -> !row.has(name)).rows()) {
      problems.add(row.location().problem(name + " is empty, but every row needs one"));
    }
    return table.filter(row -> row.has(name)).rows();
  }
}
