package org.otolith.bundles.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.result.RunResult;

/** Fits weight to length for each sex, and estimates the weights that are missing. */
final class Weights {
  /** Among thousands of sound weights, hardly one is this many SDs from the curve. */
  private static final double SUSPECT = 5;

  /** From eels to sunfish, weight goes as length to a power between these. */
  private static final double LEAST_POWER = 1.5;

  private static final double GREATEST_POWER = 4.5;

  private static final int MOST_POINTS = 1500;

  private Weights() {}

  static Map<String, LengthWeight> fit(
      List<Fish> fish, Settings settings, RunResult.Builder result) {
    Map<String, LengthWeight> curves = new TreeMap<>();
    double limit = limit(settings);
    Records.group(fish, Fish::sex)
        .forEach(
            (sex, group) ->
                LengthWeight.fit(group)
                    .flatMap(
                        first ->
                            LengthWeight.fit(
                                group.stream().filter(f -> !first.isBeyond(f, limit)).toList()))
                    .ifPresent(curve -> curves.put(sex, curve)));
    if (!curves.isEmpty()) {
      report(fish, curves, result);
    }
    return curves;
  }

  /** Returns the fish with the curve's mean weight where theirs is missing or an outlier. */
  static List<Fish> fill(
      List<Fish> fish,
      Map<String, LengthWeight> curves,
      Settings settings,
      RunResult.Builder result) {
    List<Fish> filled = new ArrayList<>();
    for (Fish one : fish) {
      LengthWeight curve = curves.get(one.sex());
      if (curve == null || !one.isMeasured()) {
        filled.add(one);
        continue;
      }
      boolean outlier = curve.isBeyond(one, limit(settings));
      if (outlier || curve.isBeyond(one, SUSPECT)) {
        result.warning(
            (one.place() + ": this weight is far from that of other fish of its length; ")
                + (outlier ? "the curve's is used" : "it is used, unless outlier_limit is set"));
      }
      filled.add(
          one.isWeighed() && !outlier ? one : one.withWeight(curve.meanWeight(one.length())));
    }
    return filled;
  }

  /** Writes the mean weight at the middle of each length class. */
  static void byLength(
      Map<String, LengthWeight> curves,
      List<Integer> bins,
      Classes classes,
      Settings settings,
      RunResult.Builder result) {
    boolean maturity = settings.has("above") && settings.child("above").flag("as_maturity");
    List<Row> rows = new ArrayList<>();
    curves.forEach(
        (sex, curve) -> {
          for (int bin : bins) {
            double weight = curve.meanWeight(classes.midpoint(bin));
            Row row = Row.of("sex", Fish.cell(sex), "length", classes.edge(bin), "weight", weight);
            if (maturity) {
              double beyond = classes.edge(bin + 1) - settings.child("above").number("length");
              row = row.with("maturity", Math.max(0, Math.min(1, beyond / classes.width())));
            }
            rows.add(row);
          }
        });
    if (!rows.isEmpty()) {
      result.table(Records.table("biology_by_length", "sex length weight maturity", rows));
    }
  }

  private static double limit(Settings settings) {
    return settings.has("outlier_limit") ? settings.number("outlier_limit") : Double.MAX_VALUE;
  }

  private static void report(
      List<Fish> fish, Map<String, LengthWeight> curves, RunResult.Builder result) {
    List<Row> rows = new ArrayList<>();
    Figure.Builder figure =
        Figure.builder("length-weight", "Weight at length, with the fitted mean.")
            .x(Axis.of("Length"))
            .y(Axis.of("Weight").including(0));
    curves.forEach(
        (sex, curve) -> {
          if (curve.b() < LEAST_POWER || curve.b() > GREATEST_POWER) {
            result.warning(
                String.format(
                    Locale.ROOT,
                    "the weight of %s goes as length to the power %.2f, where about 3 is usual, so"
                        + " the weights that the curve gives are in doubt; look for mixed units or"
                        + " swapped columns",
                    sex.isEmpty() ? "the fish" : sex + "s",
                    curve.b()));
          }
          rows.add(
              Row.of("sex", Fish.cell(sex), "n", curve.logs().n(), "a", curve.a(), "b", curve.b())
                  .with("sigma", curve.sigma())
                  .with("correction", curve.correction()));
          List<Fish> weighed =
              fish.stream()
                  .filter(one -> one.sex().equals(sex) && one.isWeighed() && one.isMeasured())
                  .sorted(Comparator.comparingDouble(Fish::length))
                  .toList();
          // A large sample is thinned evenly, but keeps the fish that stand out.
          int step = 1 + weighed.size() / MOST_POINTS;
          List<Fish> shown =
              IntStream.range(0, weighed.size())
                  .filter(i -> i % step == 0 || curve.isBeyond(weighed.get(i), SUSPECT))
                  .mapToObj(weighed::get)
                  .toList();
          double[] lengths = shown.stream().mapToDouble(Fish::length).toArray();
          figure
              .panel(sex)
              .add(
                  Layer.points(lengths, shown.stream().mapToDouble(Fish::weight).toArray()).faint(),
                  Layer.line(lengths, Arrays.stream(lengths).map(curve::meanWeight).toArray()));
        });
    Table table = Records.table("length_weight", "sex n a b sigma correction", rows);
    String method =
        "Log weight is regressed on log length. The mean weight is a L^b times the correction"
            + " exp(sigma^2 / 2), and stands in for weights that are missing.";
    result.table(table);
    result.section(
        Show.section("Length and weight", method, figure.build(), Show.table("The fit.", table)));
  }
}
