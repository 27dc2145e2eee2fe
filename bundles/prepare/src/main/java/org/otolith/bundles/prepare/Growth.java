package org.otolith.bundles.prepare;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.result.RunResult;

/** Lengths at earlier ages, and yearly increments, from the annuli of otoliths or scales. */
final class Growth {
  static final String RADII = "radii";

  static final String LENGTH = "capture_length";
  static final String RADIUS = "capture_radius";

  private Growth() {}

  static void prepare(Settings settings, Records records, RunResult.Builder result) {
    TableLayout layout = TableLayout.of(RADII, "[year] id age", "radius", LENGTH + " " + RADIUS);
    List<Double> years = settings.numbers("years");
    Table radii =
        records
            .read(settings, "file", layout)
            .filter(row -> row.has("radius"))
            .filter(row -> years.isEmpty() || years.contains(row.number("year")));
    Collection<List<Row>> fish = byFish(radii);
    BackCalculation back =
        new BackCalculation(
            settings.text("method"),
            regression(fish, LENGTH, RADIUS, radii.location()),
            regression(fish, RADIUS, LENGTH, radii.location()));
    ImpossibleLengths.check(back, radii, settings, result);
    List<Row> lengths = new ArrayList<>();
    List<Row> unusable = new ArrayList<>();
    List<Row> increments = new ArrayList<>();
    for (List<Row> annuli : fish) {
      List<Row> history =
          annuli.stream().map(row -> row.with("length", back.possibleLength(row))).toList();
      lengths.addAll(history);
      int first = settings.text("increments").equals("all") ? 1 : Math.max(1, history.size() - 1);
      for (int i = first; i < history.size(); i++) {
        Row end = history.get(i);
        increment(history.get(i - 1), end)
            .ifPresentOrElse(increments::add, () -> unusable.add(end));
      }
    }
    if (!unusable.isEmpty()) {
      result.warning(
          ImpossibleLengths.place(unusable)
              + ": no increment, as the annulus before is missing or larger, or a length is"
              + " impossible");
    }
    result.table(Records.table("back_calculated", "id year age length", lengths));
    result.table(new Table("growth_increments", List.of("length", "increment"), increments));
    result.value("radius_on_length", back.radiusOnLength().toTree());
    result.value("length_on_radius", back.lengthOnRadius().toTree());
    result.summary(increments.size() + " growth increments from " + fish.size() + " fish");
    report(back, lengths, increments, result);
  }

  /** Returns each fish's annuli in order of age, once they are seen to agree on its capture. */
  private static Collection<List<Row>> byFish(Table radii) {
    Map<String, List<Row>> fish = new LinkedHashMap<>();
    Records.each(
        radii,
        row -> {
          String id = row.number("year", 0) + " " + row.text("id");
          List<Row> annuli = fish.computeIfAbsent(id, key -> new ArrayList<>());
          for (String column : List.of(LENGTH, RADIUS)) {
            if (row.number(column) <= 0) {
              throw new InputException(row.location(), column + " must be above 0");
            }
            if (!annuli.isEmpty() && annuli.get(0).number(column) != row.number(column)) {
              throw new InputException(
                  row.location(),
                  column
                      + " differs from the same fish's on line "
                      + annuli.get(0).location().line());
            }
          }
          return annuli.add(row);
        });
    return fish.values();
  }

  private static Line regression(Collection<List<Row>> fish, String x, String y, Location place) {
    List<Line.Point> points =
        fish.stream().map(f -> new Line.Point(f.get(0).number(x), f.get(0).number(y), 1)).toList();
    String need = "back-calculation needs three or more fish, whose radius grows with their length";
    return Line.fit(points)
        .filter(line -> line.slope() > 0)
        .orElseThrow(() -> new InputException(place, need + "; there are " + fish.size()));
  }

  private static Optional<Row> increment(Row start, Row end) {
    double length = start.number("length", Double.NaN);
    double increment = end.number("length", Double.NaN) - length;
    if (end.number("age") != start.number("age") + 1 || !(increment >= 0)) {
      return Optional.empty();
    }
    return Optional.of(Row.of("length", length, "increment", increment));
  }

  private static void report(
      BackCalculation back, List<Row> lengths, List<Row> increments, RunResult.Builder result) {
    List<Row> means = new ArrayList<>();
    Records.group(
            lengths.stream().filter(row -> row.has("length")).toList(), row -> row.number("age"))
        .forEach(
            (age, rows) -> {
              double[] values = Show.column(rows, "length");
              double sd = values.length > 1 ? Math.sqrt(StatUtils.variance(values)) : Double.NaN;
              means.add(
                  Row.of("age", age, "n", values.length, "mean_length", StatUtils.mean(values))
                      .with("sd_length", sd));
            });
    Table table = Records.table("back_calculated_means", "age n mean_length sd_length", means);
    Figure figure =
        Figure.builder("growth-increments", "A year's growth, by the length at its start.")
            .x(Axis.of("Length"))
            .y(Axis.of("Increment").including(0))
            .add(
                Layer.points(
                    Show.column(increments, "length"), Show.column(increments, "increment")))
            .build();
    result.table(table);
    result.section(
        Show.section(
            "Growth",
            "Lengths at earlier ages are back-calculated by the " + back.method() + " method.",
            figure,
            Show.table("Back-calculated length at age.", table)));
  }
}
