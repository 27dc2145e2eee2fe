package org.otolith.bundles.population.stock;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.Years;
import org.otolith.api.input.Location;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Numbers;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.Assumption.Kind;

/** The biology table as arrays, with its gaps filled. */
public final class Biology {
  public static final Option ZERO_WEIGHTS =
      Option.choice(
              "zero_weights",
              "Whether a weight of 0, at an age or length that has a weight in other years, is a"
                  + " gap to fill or a true 0.",
              "missing",
              "zero")
          .orElse("missing");

  /** The survival by which to weigh the ages of a plus group, that of a moderately fished stock. */
  private static final double USUAL_SURVIVAL = Math.exp(-0.4);

  /** A plus group whose value is off by less than this share earns no warning. */
  private static final double NEGLIGIBLE = 0.05;

  /** A table, and the model's cells that it has to fill. */
  public record Layout(
      Table table,
      String binColumn,
      List<Double> bins,
      boolean twoSexes,
      boolean fillsZeroWeights) {}

  private final ModelContext context;
  private final Layout layout;

  /** The stock whose rows these are; empty if they are the whole table. */
  private final String stock;

  private final Map<String, double[][][]> columns = new HashMap<>();
  private final Map<String, Boolean> present = new HashMap<>();
  private final Set<String> replaced = new HashSet<>();

  public Biology(
      ModelContext context,
      Settings population,
      Table table,
      String binColumn,
      List<Double> bins,
      boolean twoSexes) {
    this.context = context;
    stock = "";
    boolean fills = population.text(ZERO_WEIGHTS.name()).equals("missing");
    layout = new Layout(table, binColumn, bins, twoSexes, fills);
    reportRowsLeftOut();
  }

  private Biology(ModelContext context, Layout layout, String stock) {
    this.context = context;
    this.layout = layout;
    this.stock = stock;
  }

  /** Returns the biology of the rows that are one stock's. */
  public Biology of(String name, Table rows) {
    return new Biology(
        context,
        new Layout(rows, layout.binColumn, layout.bins, layout.twoSexes, layout.fillsZeroWeights),
        name);
  }

  public Table table() {
    return layout.table;
  }

  public boolean has(String column) {
    return present.computeIfAbsent(column, layout.table::has);
  }

  /** Returns a column of weights if the table has it, and otherwise {@code weight}. */
  public String orWeight(String column) {
    if (has(column) || column.equals("weight")) {
      return column;
    }
    if (replaced.add(column)) {
      String file = layout.table.name() + ".csv";
      context.assume(
          Assumption.of(
                  Kind.FILLED, layout.table.name(), "The value of " + column, "is that of weight")
              .changedBy(file, "If it differs, give it a column in " + file + "."));
    }
    return "weight";
  }

  public double[] at(String column, int year, int sex, Location askedAt) {
    double[][][] values = columns.get(column);
    if (values == null) {
      values =
          context.fromData(
              layout.table().name() + "." + column + " by " + layout.binColumn() + " of " + stock,
              double[][][].class,
              () -> new BiologyColumn(context, layout, column).read(askedAt));
      columns.put(column, values);
    }
    Years years = context.fittedYears();
    return values[Math.max(0, Math.min(year, years.last()) - years.first())][sex];
  }

  /** Says which ages the model leaves out, and how far that leaves its plus group off. */
  private void reportRowsLeftOut() {
    double first = layout.bins.get(0);
    double last = layout.bins.get(layout.bins.size() - 1);
    String key = "population.ages";
    List<Row> younger = layout.table.filter(row -> bin(row) < first).rows();
    if (!younger.isEmpty()) {
      context.assume(
          leftOut(younger, "is not used, as the model starts at age " + Row.format(first))
              .changedBy(key, "That is what " + key + " says."));
    }
    List<Row> older = layout.table.filter(row -> bin(row) > last).rows();
    if (!older.isEmpty()) {
      double ratio = plusGroupRatio(last);
      boolean off = Math.abs(ratio - 1) > NEGLIGIBLE;
      String statement = "is not used, so the plus group has that of age " + Row.format(last);
      String size =
          ", though with the older fish it would weigh about "
              + Numbers.brief(ratio, 2)
              + " times as much";
      context.assume(
          leftOut(older, statement + (off ? size : ""))
              .changedBy(key, "Raise " + key + ", or give the plus group's mean at its age.")
              .material(off));
    }
  }

  /** Returns the mean weight of the fish from an age on, over the weight at that age. */
  private double plusGroupRatio(double age) {
    TreeMap<Double, Double> means =
        layout.table.rows().stream()
            .filter(row -> bin(row) >= age && row.number("weight", 0) > 0)
            .collect(
                Collectors.groupingBy(
                    this::bin,
                    TreeMap::new,
                    Collectors.averagingDouble(row -> row.number("weight"))));
    double weight = 0;
    double fish = 0;
    for (Map.Entry<Double, Double> each : means.entrySet()) {
      double share = Math.pow(USUAL_SURVIVAL, each.getKey() - age);
      share /= each.getKey().equals(means.lastKey()) ? 1 - USUAL_SURVIVAL : 1;
      weight += share * each.getValue();
      fish += share;
    }
    Double own = means.get(age);
    return own == null ? 1 : weight / fish / own;
  }

  private Assumption leftOut(List<Row> rows, String statement) {
    return Assumption.of(Kind.DROPPED, layout.table.name(), "The biology", statement)
        .in(rows.stream().map(this::bin).distinct().map(Cell.ALL::withBin).toList())
        .at(rows.get(0).location());
  }

  private double bin(Row row) {
    return row.number(layout.binColumn);
  }
}
