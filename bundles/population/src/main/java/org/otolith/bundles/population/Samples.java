package org.otolith.bundles.population;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.api.plugin.Settings;

/** How much of a fleet's samples, over all years, is at each age and in each length class. */
record Samples(NavigableMap<Double, Double> byAge, NavigableMap<Double, Double> byLength) {
  /** The mean and standard deviation of an age or length. */
  record Moments(double mean, double sd) {}

  static Samples of(StockData data, String fleet, Settings settings, List<Row> catches, List<Row> index) {
    NavigableMap<Double, Double> byAge = pooled(data, TableLayout.AGE_COMP, "age", fleet, settings);
    if (byAge.isEmpty()) {
      String column = catches.isEmpty() ? "value" : "catch";
      for (Row row : catches.isEmpty() ? index : catches) {
        if (row.has("age")) {
          byAge.merge(row.number("age"), row.number(column), Double::sum);
        }
      }
    }
    return new Samples(byAge, pooled(data, TableLayout.LENGTH_COMP, "length", fleet, settings));
  }

  /** Returns the share of the samples in each of the model's bins; all 0 if there are none. */
  double[] shares(Frame frame) {
    double[] shares = new double[frame.binCount()];
    Map<Double, Double> amounts = frame.isAgeStructured() ? byAge : byLength;
    double total = amounts.values().stream().mapToDouble(amount -> amount).sum();
    if (total > 0) {
      amounts.forEach((bin, amount) -> shares[Math.max(0, frame.binOf(bin))] += amount / total);
    }
    return shares;
  }

  /** Returns the moments of the measured lengths, if there are any. */
  Optional<Moments> ofLengths() {
    return byLength.size() < 2
        ? Optional.empty()
        : moments(Frame.midpoints(List.copyOf(byLength.keySet())), byLength.values().stream().mapToDouble(amount -> amount).toArray());
  }

  /** Returns the moments of x under some weights, unless they leave it no spread. */
  static Optional<Moments> moments(double[] x, double[] weights) {
    double total = 0;
    double sum = 0;
    double squares = 0;
    for (int i = 0; i < x.length; i++) {
      total += weights[i];
      sum += weights[i] * x[i];
      squares += weights[i] * x[i] * x[i];
    }
    double mean = sum / total;
    double sd = Math.sqrt(squares / total - mean * mean);
    return sd > 1e-3 * mean ? Optional.of(new Moments(mean, sd)) : Optional.empty();
  }

  private static NavigableMap<Double, Double> pooled(StockData data, TableLayout table, String bin, String fleet, Settings settings) {
    NavigableMap<Double, Double> amounts = new TreeMap<>();
    if (!settings.has(table.name())) {
      return amounts;
    }
    Settings series = settings.child(table.name());
    String name = series.has("fleet") ? series.text("fleet") : fleet;
    for (Row row : data.table(table).rows()) {
      if (row.text("fleet").equals(name) && (!series.has("where") || matches(row, series.child("where")))) {
        amounts.merge(row.number(bin), row.number("proportion", row.number("count", 0)), Double::sum);
      }
    }
    return amounts;
  }

  private static boolean matches(Row row, Settings where) {
    return where.keys().stream().allMatch(column -> row.has(column) && row.text(column).equals(where.text(column)));
  }
}
