package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.otolith.api.data.Row;
import org.otolith.api.likelihood.WeightingScheme.Sampling;
import org.otolith.api.math.Vectors;

/**
 * One year's rows of a composition series, summed into its cells.
 *
 * @param amounts by cell, as they stand in the table
 */
record ObservedComposition(Sampling sampling, List<Row> rows, SampleCells cells, double[] amounts) {
  /** Returns each year's sample, leaving out the years in which nothing was sampled. */
  static List<ObservedComposition> read(Ledger ledger, SeriesRows series, Binning binning) {
    Map<Integer, List<Row>> byYear = new TreeMap<>();
    List<Row> outside = new ArrayList<>();
    for (Row row : series.rows) {
      if (binning.covers(row)) {
        byYear.computeIfAbsent(row.year(), year -> new ArrayList<>()).add(row);
      } else {
        ledger.usage.leaveOut(row, "the model has no such age, length or sex");
        outside.add(row);
      }
    }
    SampleAssumptions assumptions = new SampleAssumptions(series);
    List<ObservedComposition> samples = new ArrayList<>();
    for (List<Row> rows : byYear.values()) {
      ObservedComposition sample = of(ledger, series, binning, rows);
      if (sample.sampling.given() != 0 && Vectors.sum(sample.amounts) > 0) {
        samples.add(sample);
      } else {
        sample.leaveOut(ledger, "nothing was sampled in that year");
        assumptions.unsampled(sample);
      }
    }
    assumptions.outside(outside);
    assumptions.ofSamples(samples, binning.lastBin());
    return samples;
  }

  void leaveOut(Ledger ledger, String reason) {
    for (Row row : rows) {
      ledger.usage.leaveOut(row, reason);
    }
  }

  private static ObservedComposition of(
      Ledger ledger, SeriesRows series, Binning binning, List<Row> rows) {
    Row first = rows.get(0);
    boolean sexed = binning.isSexed(first);
    boolean counted = !first.has("proportion");
    SampleCells cells = binning.cells(rows);
    double[] amounts = new double[cells.cells().size()];
    for (Row row : rows) {
      if (binning.isSexed(row) != sexed || row.has("proportion") == counted) {
        ledger.reject(
            row.location(),
            "the rows of one sample must all have a sex or all lack it, and all be counts or all"
                + " proportions; compare line "
                + first.location().line());
      } else {
        amounts[cells.cellOf(row)] += series.value(row);
      }
    }
    double total = Vectors.sum(amounts);
    double fish = column(ledger, rows, "n", counted ? total : Double.NaN);
    double trips = column(ledger, rows, "trips", Double.NaN);
    double given =
        switch (series.settings.has("sample_size") ? series.settings.text("sample_size") : "") {
          case "n" -> fish;
          case "trips" -> trips;
          case "ess" -> column(ledger, rows, "ess", Double.NaN);
          default -> column(ledger, rows, "ess", fish);
        };
    Sampling sampling =
        new Sampling(first.year(), given, fish > 0 ? fish : given, trips, first.location());
    return new ObservedComposition(sampling, rows, cells, amounts);
  }

  /** Returns a value that belongs to the whole sample, so that its rows must agree on it. */
  private static double column(Ledger ledger, List<Row> rows, String column, double otherwise) {
    Row first = null;
    for (Row row : rows) {
      if (first == null && row.has(column)) {
        first = row;
      } else if (first != null && row.has(column) && row.number(column) != first.number(column)) {
        ledger.reject(
            row.location(),
            column
                + " is the size of the year's whole sample, but differs from line "
                + first.location().line());
        break;
      }
    }
    return first == null ? otherwise : first.number(column);
  }
}
