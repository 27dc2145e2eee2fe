package org.otolith.platform.model.build;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.math.Vectors;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.Assumption.Kind;

/** Says what was dropped, pooled, rescaled or taken as zero in reading a series' samples. */
final class SampleAssumptions {
  /** A sum that misses 1 by less than this cannot move a fit, whatever its cause. */
  private static final double SLIGHT = 0.02;

  /** The share of a series' fish that may be outside the model without a warning. */
  private static final double FEW = 0.05;

  /** Counts above this were raised to a catch, as nobody samples so many fish at random. */
  private static final double RAISED = 10_000;

  private final SeriesRows series;
  private final Settings settings;
  private final String bins;

  SampleAssumptions(SeriesRows series) {
    this.series = series;
    settings = series.settings;
    bins =
        "The model's "
            + series.bin()
            + "s are those of "
            + series.binsKey()
            + (series.isByAge() ? ", or else of biology.csv." : ".");
  }

  void outside(List<Row> rows) {
    boolean many = total(rows) > FEW * total(series.rows);
    series.assume(
        Kind.DROPPED,
        rows,
        "are outside the model's " + series.bin() + "s or sexes, and are left out",
        series.binsKey(),
        bins,
        many);
  }

  void unsampled(ObservedComposition sample) {
    boolean fish = Vectors.sum(sample.amounts()) > 0;
    String why = fish ? "have a sample size of 0" : "hold no fish";
    ofYears(
        Kind.DROPPED,
        sample.rows(),
        why + ", and are left out",
        series.file(),
        "That is what " + series.file() + " says.",
        false);
  }

  void ofSamples(List<ObservedComposition> samples, double lastBin) {
    Map<Integer, List<Row>> whole = new TreeMap<>();
    samples.forEach(sample -> whole.put(sample.sampling().year(), new ArrayList<>()));
    for (Row row : series.rows) {
      whole.getOrDefault(row.year(), new ArrayList<>()).add(row);
    }
    sums(whole.values());
    List<Row> empty =
        series.empty.stream()
            .filter(row -> whole.containsKey(row.year()) && !isSpanned(row, whole))
            .toList();
    // A sample is of all its cells at once, so one of them alone cannot be missing.
    empty.forEach(
        row -> series.ledger.usage.leaveOut(row, "empty within a sample, so taken as no fish"));
    series.assume(
        Kind.ZERO,
        empty,
        "have empty cells, which count as no fish",
        series.file(),
        "If those fish are unknown, leave out the year's whole sample.",
        true);
    classes(samples, lastBin);
    sizes(samples);
  }

  /** Returns whether a row lies within a class that another row of its sample states. */
  private static boolean isSpanned(Row row, Map<Integer, List<Row>> samples) {
    double start = Listing.start(row);
    return samples.getOrDefault(row.year(), List.of()).stream()
        .anyMatch(
            other ->
                Listing.sex(other).equals(Listing.sex(row))
                    && Listing.start(other) < start
                    && start < other.binEnd());
  }

  private void sums(Collection<List<Row>> samples) {
    for (boolean material : List.of(true, false)) {
      List<Row> firsts = new ArrayList<>();
      NavigableSet<Double> sums = new TreeSet<>();
      for (List<Row> rows : samples) {
        double sum = total(rows);
        double miss = Math.abs(sum - 1);
        boolean shares = rows.get(0).has("proportion") && Math.abs(sum - 100) > 10;
        if (shares && miss > 1e-3 && (miss > SLIGHT) == material && miss > rounding(rows)) {
          firsts.add(rows.get(0));
          sums.add(Math.round(sum * 1000) / 1000.0);
        }
      }
      if (!firsts.isEmpty()) {
        String range = sums.size() > 1 ? "between " + Row.format(sums.first()) + " and " : "";
        ofYears(
            Kind.INTERPRETED,
            firsts,
            "have proportions that sum to "
                + range
                + Row.format(sums.last())
                + ", and are scaled to sum to 1",
            series.file(),
            "Look for a mistyped or missing value; a sample's sexes share one sum.",
            material);
      }
    }
  }

  /** Returns how far rounding can take a sum: half a last digit for each row, or five SDs. */
  private double rounding(List<Row> rows) {
    int decimals = 2;
    for (Row row : rows) {
      decimals =
          Math.max(decimals, BigDecimal.valueOf(series.value(row)).stripTrailingZeros().scale());
    }
    return Math.pow(10, -decimals) * Math.min(rows.size() / 2.0, 1.5 * Math.sqrt(rows.size()))
        + 1e-9;
  }

  private void classes(List<ObservedComposition> samples, double lastBin) {
    double low = series.limit("pool_below", Double.NEGATIVE_INFINITY);
    double high = series.limit("pool_above", Double.POSITIVE_INFINITY);
    Map<String, List<Row>> pooled = new TreeMap<>();
    List<Cell> absent = new ArrayList<>();
    List<Cell> cut = new ArrayList<>();
    for (ObservedComposition sample : samples) {
      List<Cell> cells = sample.cells().cells();
      Cell year = sample.rows().get(0).cell().withSex(null);
      boolean[] listed = new boolean[cells.size()];
      for (Row row : sample.rows()) {
        int place = sample.cells().cellOf(row);
        double start = Listing.start(row);
        listed[place] = true;
        if (!Objects.equals(cells.get(place).bin(), start)) {
          String key =
              start < low
                  ? "pool_below"
                  : start > high ? "pool_above" : start > lastBin ? "last" : "finer";
          pooled.computeIfAbsent(key, same -> new ArrayList<>()).add(row);
        }
      }
      for (int i = 0; i < listed.length; i++) {
        if (!listed[i]) {
          absent.add(new Cell(year.fleet(), cells.get(i).sex(), year.year(), cells.get(i).bin()));
        }
      }
      sample.cells().cutBins().forEach(bin -> cut.add(year.withBin(bin)));
    }
    pooled.forEach(this::pooled);
    if (!absent.isEmpty()) {
      series.ledger.assume(
          series
              .assumption(Kind.ZERO, List.of(), "are absent from some samples, which means no fish")
              .in(absent)
              .changedBy(
                  series.file(), "A row that holds several classes says so, as 6-7 or 6+ does."));
    }
    if (!cut.isEmpty()) {
      series.ledger.assume(
          series
              .assumption(
                  Kind.INTERPRETED,
                  samples.get(0).rows(),
                  "have edges that cut the model's classes, whose fish are taken to be spread"
                      + " evenly over them")
              .in(
                  cut.stream()
                      .map(
                          cell ->
                              Cell.ofYear(Objects.requireNonNull(cell.year()))
                                  .withFleet(cell.fleet()))
                      .distinct()
                      .toList())
              .changedBy(
                  series.binsKey(),
                  "A length is the lower edge of its class. Give "
                      + series.binsKey()
                      + " the same edges, or finer ones.")
              .material(true));
    }
  }

  private void pooled(String why, List<Row> rows) {
    if (why.startsWith("pool")) {
      String key = settings.path(why);
      series.assume(
          Kind.POOLED,
          rows,
          "are pooled into the " + (why.equals("pool_below") ? "first" : "last") + " class",
          key,
          "That is what " + key + " says.",
          false);
    } else {
      String statement =
          why.equals("last")
              ? "are beyond the model's last " + series.bin() + ", and are added to it"
              : "are finer than the model's classes, and are pooled to match";
      series.assume(Kind.POOLED, rows, statement, series.binsKey(), bins, false);
    }
  }

  private void sizes(List<ObservedComposition> samples) {
    String column = settings.has("sample_size") ? settings.text("sample_size") : "";
    boolean anyEffective = samples.stream().anyMatch(sample -> has(sample, "ess"));
    List<Row> counted = new ArrayList<>();
    List<Row> unlike = new ArrayList<>();
    boolean raised = false;
    for (ObservedComposition sample : samples) {
      double size = sample.sampling().given();
      if (Double.isNaN(size)
          || !(column.equals("n") || (column.isEmpty() && !has(sample, "ess")))) {
        continue;
      }
      if (column.isEmpty() && anyEffective) {
        unlike.add(sample.rows().get(0));
      } else if (!has(sample, "n")) {
        counted.add(sample.rows().get(0));
        raised |= size > RAISED;
      }
    }
    String key = settings.path("weighting");
    boolean unweighted = !settings.has("weighting");
    ofYears(
        Kind.FILLED,
        counted,
        "have no n or ess, so the sum of the counts is the sample size",
        key,
        "Give one of those columns, or set " + key + ".",
        raised && unweighted);
    ofYears(
        Kind.FILLED,
        unlike,
        "have no ess as other years do, so the number of fish is the sample size",
        settings.path("sample_size"),
        "Fill in ess, or set " + settings.path("sample_size") + ".",
        unweighted);
  }

  private static boolean has(ObservedComposition sample, String column) {
    return sample.rows().stream().anyMatch(row -> row.has(column));
  }

  private void ofYears(
      Kind kind, List<Row> rows, String statement, String key, String remedy, boolean material) {
    if (!rows.isEmpty()) {
      series.ledger.assume(
          series.ofYears(kind, rows, statement).changedBy(key, remedy).material(material));
    }
  }

  private double total(List<Row> rows) {
    return rows.stream().mapToDouble(series::value).sum();
  }
}
