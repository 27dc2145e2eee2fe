package org.otolith.bundles.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.result.RunResult;

/**
 * Catch from reported yield H: H / A in weight and H / (A W) in numbers, with A the reporting rate
 * and W the mean weight. Each sex takes its share of the sampled weight, or of the sampled numbers.
 */
final class Catches {
  private Catches() {}

  static void prepare(
      Settings settings, List<Fish> fish, Records records, RunResult.Builder result) {
    TableLayout layout =
        TableLayout.of("yield", "[year] [fleet]", "yield catch", "reporting_rate mean_weight cv");
    Table yields = records.readSamples(settings, "file", layout);
    Map<Sample, List<Fish>> samples =
        Records.group(fish.stream().filter(Fish::isWeighed).toList(), Fish::sample);
    Set<String> sexes = fish.isEmpty() ? Set.of("") : Records.group(fish, Fish::sex).keySet();
    List<Row> rows =
        Records.each(
                yields.filter(row -> layout.valueColumn(row).isPresent()),
                row -> split(row, settings, sexes, samples, result))
            .stream()
            .flatMap(List::stream)
            .toList();
    if (rows.isEmpty()) {
      throw new InputException(yields.location(), "no row has a yield");
    }
    long unrated = yields.rows().stream().filter(row -> !row.has("reporting_rate")).count();
    if (yields.has("reporting_rate") && unrated > 0 && !settings.isGiven("reporting_rate")) {
      result.warning(
          (yields.location() + ": " + unrated + " of the yields have no reporting rate,")
              + " and are taken to be fully reported");
    }
    result.table(Records.table("catch", "year fleet sex catch cv", rows));
    result.summary(
        "Catch in " + settings.text("unit") + " from " + yields.rows().size() + " yields");
    String columns = "year fleet sex reported_yield reporting_rate mean_weight share catch";
    List<Block> blocks = new ArrayList<>();
    if (!sexes.contains("")) {
      blocks.add(shares(rows, settings.text("unit")));
    }
    blocks.add(
        Show.table("Catch in " + settings.text("unit") + ".", Records.table("", columns, rows)));
    result.section(
        Show.section(
            "Catch",
            "The reported yield is divided by the reporting rate, and for numbers by the mean"
                + " weight. Each sex takes its share of the sample.",
            blocks.toArray(Block[]::new)));
  }

  private static Figure shares(List<Row> rows, String unit) {
    Figure.Builder figure =
        Figure.builder("sex-shares", "Each sex's share of the sampled catch, in " + unit + ".")
            .x(Axis.years())
            .y(Axis.of("Share").including(0));
    Records.group(rows, row -> row.text("fleet"))
        .forEach(
            (fleet, ofFleet) -> {
              figure.panel(fleet);
              Records.group(ofFleet, row -> row.text("sex"))
                  .forEach(
                      (sex, years) ->
                          figure.add(
                              Layer.points(Show.column(years, "year"), Show.column(years, "share"))
                                  .named(sex)));
            });
    return figure.build();
  }

  private static List<Row> split(
      Row row,
      Settings settings,
      Set<String> sexes,
      Map<Sample, List<Fish>> samples,
      RunResult.Builder result) {
    boolean numbers = settings.text("unit").equals("numbers");
    boolean bySex = !sexes.contains("");
    double reported = row.number(row.has("yield") ? "yield" : "catch");
    double rate =
        row.has("reporting_rate")
            ? Records.positive(row, "reporting_rate")
            : settings.number("reporting_rate");
    if (rate > 2) {
      throw new InputException(
          row.location(), "a reporting rate is a proportion; write percentages with a % sign");
    }
    boolean needsFish = reported > 0 && (bySex || (numbers && !row.has("mean_weight")));
    List<Fish> fish = needsFish ? sample(row, samples, result) : List.of();
    double meanWeight =
        row.has("mean_weight") ? Records.positive(row, "mean_weight") : Fish.meanWeight(fish);
    double total = reported > 0 ? reported / rate / (numbers ? meanWeight : 1) : 0;
    ToDoubleFunction<Fish> amount = one -> one.count() * (numbers ? 1 : one.weight());
    List<Row> rows = new ArrayList<>();
    for (String sex : sexes) {
      double ofSex = fish.stream().filter(one -> one.sex().equals(sex)).mapToDouble(amount).sum();
      double share = bySex ? ofSex / fish.stream().mapToDouble(amount).sum() : Double.NaN;
      rows.add(
          Row.of("year", row.year(), "fleet", row.text("fleet"), "sex", Fish.cell(sex))
              .with("reported_yield", reported)
              .with("reporting_rate", rate)
              .with("mean_weight", meanWeight)
              .with("share", share)
              .with("catch", Double.isNaN(share) ? total : total * share)
              .with("cv", row.number("cv", Double.NaN)));
    }
    return rows;
  }

  /** Returns the weighed fish of a row's year and fleet, or else of the fleet in all years. */
  private static List<Fish> sample(
      Row row, Map<Sample, List<Fish>> samples, RunResult.Builder result) {
    Sample sample = Sample.of(row);
    List<Fish> own = samples.get(sample);
    if (own != null) {
      return own;
    }
    List<Fish> pooled =
        samples.values().stream()
            .flatMap(List::stream)
            .filter(fish -> fish.sample().fleet().equalsIgnoreCase(sample.fleet()))
            .toList();
    if (pooled.isEmpty()) {
      throw new InputException(
          row.location(), "no fish of the fleet '" + sample.fleet() + "' has a weight to use here");
    }
    result.warning(sample + " has no weighed fish, so its catch uses those of all years");
    return pooled;
  }
}
