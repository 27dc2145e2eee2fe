package org.otolith.bundles.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.result.RunResult;
import org.otolith.bundles.prepare.AgeLengthKey.Stratum;

/**
 * Mean length and weight at age. Each length class counts by the number of its measured fish that
 * the key gives an age, so ageing equal numbers from each class causes no bias (Bettoli and Miranda
 * 2001).
 */
final class SizeAtAge {
  private SizeAtAge() {}

  static void prepare(
      List<AgeLengthKey> keys, Classes classes, Settings settings, RunResult.Builder result) {
    boolean byYear = settings.flag("by_year");
    List<Row> rows = new ArrayList<>();
    Figure.Builder figure =
        Figure.builder("length-at-age", "Mean length at age.")
            .x(Axis.of("Age").whole())
            .y(Axis.of("Length"));
    for (List<AgeLengthKey> period :
        Records.group(keys, k -> byYear ? k.sample().year() : 0).values()) {
      Integer year = byYear ? period.get(0).sample().year() : null;
      List<Stratum> strata = period.stream().flatMap(key -> key.strata().stream()).toList();
      for (List<Stratum> ofSex : Records.group(strata, Stratum::sex).values()) {
        String sex = ofSex.get(0).sex();
        Row head = Row.of("year", year, "sex", Fish.cell(sex));
        List<Row> curve = ages(ofSex).stream().map(age -> moments(head, ofSex, age)).toList();
        warnOfAbsentAges(head, ages(ofSex), classes, result);
        rows.addAll(
            settings.has("above") ? ShareAbove.add(curve, settings.child("above"), result) : curve);
        figure.add(Layer.line(Show.column(curve, "age"), Show.column(curve, "length")).named(sex));
      }
    }
    if (rows.isEmpty()) {
      return;
    }
    String columns = "year sex age n length sd_length weight share_above smooth_share_above";
    Table table = Records.table("size_at_age", columns, rows);
    result.table(table);
    if (table.has("weight")) {
      result.table(Records.table("biology", "year sex age weight maturity length", rows));
    }
    String method =
        "Means are corrected for sampling by length: each length class counts by all its measured"
            + " fish, not by those that were aged. Fleets are pooled.";
    result.section(
        Show.section("Size at age", method, figure.build(), Show.table("Size at age.", table)));
  }

  private static SortedSet<Integer> ages(List<Stratum> strata) {
    SortedSet<Integer> ages = new TreeSet<>();
    strata.forEach(stratum -> ages.addAll(stratum.ages().keySet()));
    return ages;
  }

  private static Row moments(Row head, List<Stratum> strata, int age) {
    double length = mean(strata, age, Stratum::length);
    double variance = mean(strata, age, stratum -> Math.pow(stratum.length() - length, 2));
    return head.with("age", age)
        .with("n", strata.stream().mapToDouble(s -> s.count() * s.share(s.sex(), age)).sum())
        .with("length", length)
        .with("sd_length", Math.sqrt(variance))
        .with("weight", mean(strata, age, Stratum::weight));
  }

  /** Returns sum(n x) / sum(n) over the classes where x is known, n being their fish of an age. */
  private static double mean(List<Stratum> strata, int age, ToDoubleFunction<Stratum> x) {
    double sum = 0;
    double total = 0;
    for (Stratum stratum : strata) {
      double value = x.applyAsDouble(stratum);
      if (!Double.isNaN(value)) {
        double n = stratum.count() * stratum.share(stratum.sex(), age);
        sum += n * value;
        total += n;
      }
    }
    return sum / total;
  }

  private static void warnOfAbsentAges(
      Row head, SortedSet<Integer> seen, Classes classes, RunResult.Builder result) {
    int first = classes.ages().isEmpty() ? seen.first() : classes.ages().get(0).intValue();
    int last = classes.ages().isEmpty() ? seen.last() : classes.ages().get(1).intValue();
    List<Integer> absent =
        IntStream.rangeClosed(first, last).filter(age -> !seen.contains(age)).boxed().toList();
    if (!absent.isEmpty()) {
      result.warning(head.cell().label("size at age") + " has no fish of ages " + absent);
    }
  }
}
