package org.otolith.bundles.prepare;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.RunResult;

/** Reads the table of single fish. */
final class FishReader {
  private static final double OLDEST_AGE = 200;

  private FishReader() {}

  static List<Fish> read(Settings settings, Records records, RunResult.Builder result) {
    boolean bySex = settings.flag("by_sex");
    // Codes of sex that are not known do no harm where the sexes are pooled.
    String details = bySex ? "year fleet sex count" : "year fleet count";
    TableLayout layout = TableLayout.of("fish", "", "length fork_length weight age", details);
    Table table = records.readSamples(settings, "file", layout, "sex");
    DoubleUnaryOperator fromFork = totalFromFork(table, result);
    double scale = settings.number("weight_scale");
    List<Fish> all = Records.each(table, row -> fish(row, bySex, scale, fromFork));
    List<Fish> kept =
        all.stream().filter(fish -> fish.count() > 0 && !(bySex && fish.sex().isEmpty())).toList();
    if (kept.isEmpty()) {
      throw new InputException(table.location(), bySex ? "no fish has a sex" : "there are no fish");
    }
    if (Fish.count(kept) < Fish.count(all)) {
      String count = Row.format(Fish.count(all) - Fish.count(kept));
      result.warning(count + " fish have no sex, and are left out");
    }
    result.summary(
        (Row.format(Fish.count(all)) + " fish read, " + Row.format(Fish.count(kept)) + " used, ")
            + (Row.format(Fish.count(kept.stream().filter(Fish::isAged).toList())) + " aged"));
    return kept;
  }

  private static Fish fish(Row row, boolean bySex, double scale, DoubleUnaryOperator fromFork) {
    double age = row.number("age", Double.NaN);
    if (row.has("age") && (age % 1 != 0 || age > OLDEST_AGE)) {
      throw new InputException(row.location(), "age must be a whole number from 0 to 200");
    }
    double count = row.number("count", 1);
    if (count < 0) {
      throw new InputException(row.location(), "count cannot be negative");
    }
    double length =
        row.has("length")
            ? Records.positive(row, "length")
            : fromFork.applyAsDouble(Records.positive(row, "fork_length"));
    if (length <= 0) {
      throw new InputException(row.location(), "this fork length gives a length below 0");
    }
    String sex = bySex && row.has("sex") ? row.text("sex") : "";
    double weight = scale * Records.positive(row, "weight");
    return new Fish(Sample.of(row), sex, length, weight, age, count, row.location());
  }

  /** Returns the regression of length on fork length, among the fish that have both. */
  private static DoubleUnaryOperator totalFromFork(Table table, RunResult.Builder result) {
    Table forked = table.filter(row -> row.has("fork_length"));
    List<Line.Point> pairs =
        forked.filter(row -> row.has("length")).rows().stream()
            .map(
                r ->
                    new Line.Point(
                        r.number("fork_length"), r.number("length"), r.number("count", 1)))
            .toList();
    if (pairs.size() == forked.rows().size()) {
      return fork -> Double.NaN;
    }
    String cure =
        "too few fish have both length and fork_length to convert one to the other; if the model"
            + " uses fork lengths, name that column length";
    Line line = Line.fit(pairs).orElseThrow(() -> new InputException(table.location(), cure));
    if (line.slope() <= 0) {
      throw new InputException(
          table.location(),
          "length does not rise with fork_length, so one cannot be converted to the other");
    }
    result.value("length_on_fork_length", line.toTree());
    result.summary((forked.rows().size() - pairs.size()) + " lengths estimated from fork lengths");
    return line::at;
  }
}
