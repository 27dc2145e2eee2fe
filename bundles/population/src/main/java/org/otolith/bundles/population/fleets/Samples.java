package org.otolith.bundles.population.fleets;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.api.model.RowChoice;
import org.otolith.api.plugin.Settings;
import org.otolith.bundles.population.stock.Frame;

/**
 * A summary of a fleet's samples, for starting values.
 *
 * @param byYear for each year with a sample, its share in each of the model's bins
 * @param byLength how much of all its length samples is in each of their own classes
 */
public record Samples(Map<Integer, double[]> byYear, NavigableMap<Double, Double> byLength) {
  private static final String[] AMOUNTS = {"proportion", "count", "catch", "value"};

  /** The mean and standard deviation of an age or length. */
  public record Moments(double mean, double sd) {}

  /** Summarises the compositions, or else some catches or index values if they are by age. */
  public static Samples of(
      StockData data, Frame frame, String fleet, Settings settings, List<Row> values) {
    List<Row> lengths = rows(data, TableLayout.LENGTH_COMP, fleet, settings);
    List<Row> own =
        frame.isAgeStructured() ? rows(data, TableLayout.AGE_COMP, fleet, settings) : lengths;
    Map<Integer, double[]> byYear = new TreeMap<>();
    for (Row row : own.isEmpty() ? values : own) {
      double amount = row.has(frame.binName()) ? amount(row) : 0;
      if (amount > 0 && frame.fitted().contains(row.year())) {
        double[] amounts = byYear.computeIfAbsent(row.year(), year -> new double[frame.binCount()]);
        int first = Math.max(0, frame.binOf(row.number(frame.binName())));
        int last =
            Double.isFinite(row.binEnd())
                ? Math.max(first, frame.binOf(Math.nextDown(row.binEnd())))
                : first;
        for (int bin = first; bin <= last; bin++) {
          amounts[bin] += amount / (last - first + 1);
        }
      }
    }
    for (double[] amounts : byYear.values()) {
      double total = Arrays.stream(amounts).sum();
      Arrays.setAll(amounts, bin -> amounts[bin] / total);
    }
    NavigableMap<Double, Double> byLength = new TreeMap<>();
    lengths.forEach(row -> byLength.merge(row.number("length"), amount(row), Double::sum));
    return new Samples(byYear, byLength);
  }

  /** Returns the mean share of the samples in each of the model's bins; all 0 if there are none. */
  public double[] shares(Frame frame) {
    double[] shares = new double[frame.binCount()];
    byYear
        .values()
        .forEach(ofYear -> Arrays.setAll(shares, bin -> shares[bin] + ofYear[bin] / byYear.size()));
    return shares;
  }

  /** Returns the moments of the measured lengths, if there are any. */
  public Optional<Moments> ofLengths() {
    return byLength.size() < 2
        ? Optional.empty()
        : moments(
            Frame.midpoints(List.copyOf(byLength.keySet())),
            byLength.values().stream().mapToDouble(amount -> amount).toArray());
  }

  /** Returns the moments of x under some weights, unless they leave it no spread. */
  public static Optional<Moments> moments(double[] x, double[] weights) {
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

  public static double amount(Row row) {
    for (String column : AMOUNTS) {
      double amount = row.number(column, Double.NaN);
      if (!Double.isNaN(amount)) {
        return amount;
      }
    }
    return 0;
  }

  /** Returns the rows of a table that one of a fleet's series takes. */
  public static List<Row> rows(StockData data, TableLayout table, String fleet, Settings settings) {
    if (!settings.has(table.name())) {
      return List.of();
    }
    return data.table(table)
        .filter(RowChoice.of(fleet, Optional.of(settings), settings.child(table.name()))::takes)
        .rows();
  }
}
